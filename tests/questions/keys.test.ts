import assert from "node:assert/strict";
import { test } from "node:test";
import { renderSingleLesson } from "../../src/course/single.ts";
import { assertGrades, assertRefused, problem } from "../support/questions.ts";

const tex = String.raw;

/** The blank, responses that get full credit, responses that get none, and its variables. */
const GRADED = [
  ["[[= 2x]]", ["2x", "x+x"], ["x"]],
  ["[[=sqrt(2)/2]]", [tex`\frac{1}{\sqrt{2}}`], ["0.707"]],
  ["[[= xy^2]]", ["y^2x"], ["x^2y^2"]],
  ["[[= -x^2]]", ["-(x^2)"], ["x^2"]],
  ["[[= 2^3^2 + 2^-1]]", ["512.5"], ["64.5"]],
  ["[[= x^{2k}]]", ["(x^k)^2"], ["kx^2"]],
  ["[[= 2*x*y + 3**2]]", ["2xy+9"], ["2xy+6"]],
  [tex`[[= 2\*x]]`, ["2x"], ["2"]],
  ["[[= 1/2 x]]", ["x/2"], [tex`\frac{1}{2x}`]],
  ["[[= .5]]", ["1/2"], ["5"]],
  ["[[= 5!]]", ["120"], ["5"]],
  ["[[= 50%]]", ["0.5", tex`50\%`], ["50"]],
  ["[[= 30°]]", [tex`30^{\circ}`, tex`\pi/6`], ["30"]],
  ["[[= 2 + 3i]]", ["3i+2"], ["2-3i"]],
  ["[[= mgh]]", ["hgm"], ["mg"]],
  ["[[= g t + g]]", ["g(t+1)"], ["gt"]],
  ["[[= f'(g(x)) g'(x)]]", ["g'(x)f'(g(x))"], ["f'(x)g'(x)"]],
  ["[[= 2y dy/dx]]", [tex`2y\frac{dy}{dx}`], ["2y^2/x"]],
  ["[[= v_0 t + v_{max} + a_(n+1)]]", ["tv_0+v_{max}+a_{n+1}"], ["vt"]],
  // Functions
  ["[[= sin^2(x) + cos 2x]]", [tex`\cos(x)^2`], ["1"]],
  ["[[= sin x cos x]]", [tex`\sin(2x)/2`], [tex`\sin(x\cos(x))`]],
  ["[[= Sin^-1(x)]]", [tex`\arcsin(x)`], [tex`1/\sin(x)`]],
  ["[[= log_2(8) + log2(4) + log10(100) + ln e]]", ["8"], ["7"]],
  ["[[= ln|x| + C]]", [tex`C+\ln\left|x\right|`], [tex`\ln\left|x\right|`]],
  ["[[= ||x| - 1|]]", [tex`\left|1-\left|x\right|\right|`], ["x-1"]],
  ["[[= 2|x|]]", [tex`\left|2x\right|`], ["2x"]],
  ["[[= gcd(12, 18) + lcm(4, 6) + nCr(5, 2) + round(2/3, 2)]]", ["28.67"], ["28"]],
  // Brackets
  ["[[= [0, 1) ]]", [tex`\left[0,1\right)`], [tex`\left(0,1\right)`]],
  ["[[= (0,1]]]", ["(0,1]"], ["[0,1]"]],
  ["[[=[0, 1]]]", ["[0,1]"], ["(0,1]"]],
  ["[[= 2[x + 1]]]", ["2x+2"], ["2x+1"]],
  ["[[= (-inf, 0) U (1, ∞)]]", [tex`(1,\infty)\cup(-\infty,0)`], [tex`(-\infty,0)`]],
  ["[[= {1, 2}]]", [tex`\left\{2,1\right\}`], [tex`\left\{1\right\}`]],
  ["[[= <1, 2>]]", ["(1,2)", tex`\langle1,2\rangle`], ["(2,1)"]],
  ["[[= y = 2x + 1]]", ["y-2x=1"], ["2x+1"]],
  ["[[= 1 < x <= 3]]", [tex`3\ge x>1`], ["1<x<3"]],
  ["[[= x<y]]", ["y>x"], ["x>y"]],
  ["[[= (x < 1 or x > 2)]]", [tex`x<1\ or\ x>2`], ["x<1"]],
  // As word processors and phones type it
  ["[[= −3 × x² ÷ 2 – 1]]", ["-1.5x^2-1"], ["1.5x^2-1"]],
  ["[[=\u00a02π\u00a0r⁻¹\u00a0]]", [tex`2\pi/r`], [tex`2\pi r`]],
  ["[[= √2 + 1½ + θ]]", [tex`\sqrt{2}+1.5+\theta`], [tex`\sqrt{2}+0.5+\theta`]],
  ["[[= ２（ｘ＋１）]]", ["2x+2"], ["2x+1"]],
  ["[[= x ≥ −2]]", [tex`x\ge-2`], ["x>-2"]],
  // LaTeX
  [tex`[[= $\frac{1}{2}$]]`, ["0.5", tex`\frac{2}{4}`], ["2"]],
  [tex`[[= \frac12 \pi r^2]]`, [tex`\pi r^2/2`], [tex`\pi r^2`]],
  [tex`[[= \(\sqrt[3]{8} \cdot \left| x \right|\)]]`, [tex`2\left|x\right|`], ["2x"]],
  [tex`[[= $\sin^2 x + \cos\frac{\pi}{3} + e^{-2x}\,\ln x$]]`, [tex`\sin(x)^2+0.5+\ln(x)/e^{2x}`], ["1"]],
  [tex`[[= $\left[0, \infty\right) \cup \{-1\}$]]`, [tex`[0,\infty)\cup\left\{-1\right\}`], [tex`[0,\infty)`]],
  [tex`[[= $\binom{5}{2} + \log_2 8 + 1\,000$]]`, ["1013"], ["13"]],
  [tex`[[= $\frac{dy}{dx}$]]`, [tex`\frac{dy}{dx}`], ["y/x"]],
  [tex`[[= $\pi$ or $-\pi$]]`, [tex`\pi`, tex`-\pi`], ["0"]],
  [tex`[[= $3.14 \pm 0.01$]]`, ["3.145"], ["3.2"]],
  [tex`[[= $\frac{ax}{{b}} + v_{0}$]]`, ["1.5x+7"], ["ax/b+7"], "a = 3..3; b = 2..2; v_0 = 7"],
  // Tolerances, and numbers large and small
  ["[[= 3.14 +- 0.01]]", ["3.149", "3.13", "3.15", tex`\pi`], ["3.16", "3.1299", "x", ""]],
  ["[[= 9.8 ± 2%]]", ["9.99", "9.604", "9.996"], ["10.1", "9.6"]],
  ["[[= -100 +/- 2%]]", ["-98", "-102"], ["-102.02", "100"]],
  ["[[= 0 +- 1e-3]]", ["-0.001"], ["0.002"]],
  ["[[= sqrt(2) +- 0.01 or -sqrt(2) +- 0.01]]", ["1.41", "-1.42"], ["1.4"]],
  ["[[= (1.2, 3.4) +- 0.1]]", ["(1.25,3.35)"], ["(1.35,3.4)"]],
  ["[[= a/7 +- t]]", ["0.43"], ["0.45"], "a = 3..3; t = 0.01"],
  ["[[= 6.02e23]]", [tex`6.02\cdot10^{23}`, "6.02E23"], ["6.02", tex`6.03\cdot10^{23}`]],
  ["[[= 1.6e-19]]", [tex`1.6\times10^{-19}`, tex`16\cdot10^{-20}`], ["0", tex`1.7\cdot10^{-19}`]],
  ["[[= 6.6 * 10^-34 +- 1%]]", ["6.63E-34"], ["0", "6.7E-34"]],
  ["[[= a q]]", ["4.8E-19"], ["0"], "a = 3..3; q = 1.6e-19"],
  // Options and alternatives
  ["[[= (x+1)(x+2)]]{exact}", ["(x+1)(x+2)", "(2+x)(x+1)"], ["x^2+3x+2"]],
  ["[[= 3/4]] {exact}", [tex`\frac{3}{4}`], [tex`\frac{6}{8}`, "0.75"]],
  ["[[= (a x + b)(x - b)]]{exact}", ["(x-3)(x+3)"], ["x^2-9"], "a = 1..1; b = -3..-3"],
  ["[[= a/b]]{exact}", [tex`-\frac{1}{2}`], [tex`-\frac{3}{6}`], "a = -3..-3; b = 6..6"],
  ["[[= 1, 2]]", ["1,2"], ["2,1"]],
  ["[[= 1,2]]{unordered}", ["2,1"], ["1,3", "1"]],
  ["[[= 1,2,3]]", ["1,2,3"], ["1,2"]],
  ["[[= 1 OR 2]]", ["1", "2"], ["2OR"]],
  ["[[= 2 or -2]]", ["2", "-2"], ["4", "2,-2"]],
  // Text
  ['[[= "Paris"]]', ["paris", " PARIS "], ["Lyon", "Pairs"]],
  ['[[= "Co"]]{case}', ["Co"], ["CO"]],
  ["[[= “colour” or “color”]]", ["colour", "Color"], ["collar"]],
  ["[[= 'this or that' or « ça »]]", ["this or that", "ça"], ["this"]],
  [`[[= "l'Hôpital"]]`, ["l'hôpital", "L’Hôpital"], ["lhopital"]],
  [tex`[[= "a]]b | *c* <d> & \"e\""]]`, ['a]]b | *c* <d> & "e"'], ["a"]],
  ['[[= "$HOME costs $5"]]', ["$HOME costs $5"], ["costs"]],
  ['[[= "2x"]]', ["2x"], ["x+x"]],
  ['[[= who or "Dr {{who}}"]]', ["ana", "Dr Ana"], ["who"], 'who = one of "Ana"'],
  // Variables
  ["[[= b^2]]", ["9"], ["-9"], "b = -3..-3"],
  ["[[= x - b + 2^b]]", ["x+3.125"], ["x-2.875"], "b = -3..-3"],
  ["[[= a(x + 1) + {{a}}x]]", ["4x+2"], ["a(x+1)"], "a = 2..2"],
  ["[[= sin(s) + tan(a) + pi p]]", [tex`\sin(2)+\tan(3)+5\pi`], ["0"], "s = 2..2; n = 1..1; a = 3..3; p = 5..5"],
  ["[[= max + max(min, 9) + e + i]]", ["21"], ["9"], "max = 5..5; min = 1..1; e = 3..3; i = 4..4"],
  ["[[= θ + theta + x1 + rate]]", ["12"], [tex`2\theta+8`], "θ = 2..2; x1 = 3..3; rate = 5..5"],
  ["[[= f(2) + g(x, 1)]]", ["30+x"], ["30"], "a = 4..4; f(x) = a x^2 + 5; g(a, t) = a + f(t)"],
  ["[[= f'(x) + f''(a)]]", ["3x^2+12"], ["3x^2"], "a = 2..2; f(t) = t^3"],
  ["[[= p]]{unordered}", ["3,-2"], ["3"], "a = 3..3; p = -2, a"],
];

for (const [blank, right, wrong, variables] of GRADED) {
  test(`${blank} is graded as it reads`, () =>
    assertGrades(problem(`Find it: ${blank}.`, { variables }), right, wrong));
}

/** The blank, and what its error must say. Its task has the variables `a` and `radius`, and the function `h`. */
const REFUSED = [
  ["[[= ]]", /empty/],
  ["[[= 2x", /never closed/],
  ["[[= 2x + ]]", /missing after "\+"/],
  ["[[= (x + 1]]", /never closed/],
  ["[[= x + 1)]]", /"\)" is out of place/],
  ["[[= |x]]", /bar is never closed/],
  ['[[= "Paris]]', /quotation mark/],
  ['[[= ""]]', /empty/],
  ["[[= ax]]", /Write a x\./],
  ["[[= 2xa^2]]", /Write x a\./],
  ["[[= sinx]]", /Write sin\(x\)/],
  ["[[= 2pir]]", /Write pi r/],
  ["[[= London]]", /use quotes: "London"/],
  ["[[= DNE]]", /use quotes/],
  ["[[= 3,14]]", /decimal comma.*3\.14/],
  ["[[= 9,8 ± 0,1]]", /decimal comma.*9\.8/],
  ["[[= 9.8 ± 0,1]]", /decimal comma.*0\.1/],
  [tex`[[= $3{,}14$]]`, /decimal comma/],
  ["[[= 1,000,000]]", /1000 for thousands/],
  ["[[= 1,5, 2,5]]{unordered}", /decimal comma/],
  ["[[= 1 000]]", /side by side/],
  ["[[= 1.2.3]]", /side by side/],
  ["[[= 2 1/2]]", /mixed number/],
  [tex`[[= $2\frac{1}{2}$]]`, /mixed number/],
  ["[[= 6.02 x 10^23]]", /letter x/],
  ["[[= 6.02x10^23]]", /letter x/],
  ["[[= 1e999]]", /beyond the numbers/],
  ["[[= -1,1]]", /-1\.1 for a decimal/],
  ["[[= 1 to 5]]", /product of letters/],
  ["[[= ℝ]]", /\(-inf, inf\)/],
  ["[[= sin30]]", /sin\(30\)/],
  ["[[= 2:3]]", /ratio as a fraction/],
  ["[[= 1..5]]", /interval/],
  ["[[= $5]]", /currency/],
  ["[[= $a]]", /bare name/],
  ["[[= 2 and 3]]", /write a list/],
  ["[[= ±2]]", /2 or -2/],
  ["[[= 1 ± sqrt(2)]]", /is a tolerance/],
  ["[[= 9.8 m/s^2 +- 0.1]]", /units outside/],
  ["[[= 30° +- 1]]", /outside the blank/],
  ["[[= 3 +- -1]]", /negative/],
  ["[[= sin 2x y]]", /unclear what sin applies to/],
  ["[[= √2x]]", /unclear what sqrt applies to/],
  ["[[= sqrt(2,5)]]", /takes 1 argument/],
  ["[[= h]]", /lacks its argument/],
  ["[[= h(1, 2)]]", /takes 1 argument/],
  [tex`[[= $x^10$]]`, /x\^\{10\}/],
  [tex`[[= $\int x$]]`, /can't grade \\int/],
  [tex`[[= $\frac{1}{2$]]`, /braces/],
  ['[[= 2 or "two"]]', /mixes text with maths/],
  ["[[= 2]]{exat}", /Did you mean "exact"/],
  ["[[= 2]]{exact", /options .* can't be read/],
  ["[[= 2]]{attempts=0}", /whole number/],
  ["[[= 2]]{weight=1,5}", /decimal point/],
  ["[[= 2]]{case}", /is for text/],
  ['[[= "a"]]{exact}', /is for maths/],
  ["[[= 2 +- 1]]{exact}", /tolerance/],
  ['[[= 2]]{accept="2 +"}', /missing after/],
  ["[[= 2]]{#a}", /also the name/],
  ["[[? up | down]]", /Put = before/],
  ["[[? =up]]", /only one option/],
  ["[[? =up | | down]]", /Choice 2 is empty/],
];
const UNDECLARED = [
  ["[[= pi raduis^2]]", /Did you mean "radius"/],
  ["[[= sqtr(2)]]", /Did you mean "sqrt"/],
  ["[[= b2]]", /b_2, b\^2/],
  ["[[= f(2)]]", /not a declared function/],
];

for (const [code, cases] of Object.entries({ "invalid-blank": REFUSED, "unknown-variable": UNDECLARED })) {
  for (const [blank, wording] of cases) {
    test(`${blank} is refused, with a hint`, () => {
      assertRefused(
        problem(`Find\nit: ${blank}`, { variables: "a = 2..9; radius = 1..5; h(x) = x" }),
        code,
        8,
        wording,
      );
    });
  }
}

for (const [key, wording] of [
  ["1/2x", /1\/\(2x\)/],
  ["e^2x", /e\^\(2x\)/],
  ["x^1/2", /x\^\(1\/2\)/],
  ["2e-1", /2e - 1/],
  ["log(100)", /natural logarithm/],
  ["sin x/2", /sin\(x\/2\)/],
  ["x < 1 or x > 2", /use parentheses/],
]) {
  test(`[[= ${key}]] runs, with a warning that it may be meant otherwise`, () => {
    const { diagnostics, activities } = renderSingleLesson(problem(`[[= ${key}]]`));
    assert.deepEqual(
      diagnostics.map(({ severity, code }) => [severity, code]),
      [["warning", "ambiguous-math"]],
    );
    assert.match(diagnostics[0].message + diagnostics[0].hint, wording);
    assert.equal(activities[0].broken, false);
  });
}
