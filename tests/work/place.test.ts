import assert from "node:assert/strict";
import { test } from "node:test";
import { placeRecords } from "../../src/work/place.ts";
import { indexed, recordsOf } from "./support.ts";

const problem = (body, title = "") => `::: problem ${title}\n${body}\n:::\n\n`;
const AREA = problem("A square has sides of 12 cm. Waht is its area? [[= 144]]");
const SLOPE = problem("Differentiate $x^3$: [[= 3x^2]]");
const CAPITAL = problem('The capital of Peru is [[= "Lima"]].');

/** For each lesson, whose work each of today's questions has: `a/1` is the second question of the earlier `a/`. */
function owners(records, lessons) {
  const placed = placeRecords(records, lessons).records;
  const states = new Set(placed.map(({ state }) => state));
  for (const { state } of records) assert.ok(states.has(state), `the record ${state} is kept`);
  return lessons.map(({ url, questions }) =>
    questions.map(([key]) => {
      const record = placed.find((each) => each.lesson === url && each.key === key);
      return record ? JSON.parse(record.state).was : "";
    }),
  );
}

const follows = (before, after) => owners(recordsOf(indexed("a/", before)), [indexed("a/", after)])[0];

test("an untitled question keeps its work through small edits", () => {
  const statement = (text) => problem(`${text}\n\n- [x] True\n- [ ] False`);
  const pairs = [
    [AREA, AREA.replace("Waht", "What")],
    [AREA, AREA.replace("Waht is", "What is is")],
    [AREA, AREA.replace("144", "145")],
    [AREA, AREA.replace("]]", "]] cm$^2$ (to 2 decimal places)")],
    [AREA, AREA.replace("144", "145").replace("Waht", "What")],
    [AREA, AREA.replace("sides of", "sides if")],
    [AREA, AREA.replace("[[= 144]]", "[[= 144]]\n\nAnd its perimeter? [[= 48]]")],
    [AREA, AREA.replace("[[= 144]]", "[[= 144]]\n\n::: hint\nMultiply.\n:::")],
    [AREA, AREA.replace("problem", "problem Squares {#square}")],
    [SLOPE, SLOPE.replace("$x^3$", "$x^{3}$").replace("Differentiate", "Diferentiate")],
    [statement("Whales are mamals."), statement("Whales are mammals.")],
    [problem("Which?\n\n- [x] a trinagle\n- [ ] a square"), problem("Which?\n\n- [x] a triangle\n- [ ] a square")],
    ["Seven and oen make [[= 8]].", "Seven and one make [[= 8]]."],
    ["```doenet\n<p>Duoble x: <answer>2x</answer></p>\n```", "```doenet\n<p>Double x: <answer>2x</answer></p>\n```"],
    [problem("正方形の面責は [[= 144]] です。"), problem("正方形の面積は [[= 144]] です。")],
  ];
  for (const [before, after] of pairs) assert.deepEqual(follows(before, after), ["a/0"], after);
});

test("a question that only looks like another does not get its work", () => {
  const statement = (text) => problem(`${text}\n\n- [x] True\n- [ ] False`);
  const random = (range, key) => problem(`\`\`\`let\n${range}\n\`\`\`\n\nSolve it for {{a}}: [[= ${key}]]`);
  const pairs = [
    [SLOPE, problem("Differentiate $x^4$: [[= 4x^3]]")],
    [SLOPE, problem("Differentiate $x^3 + 1$: [[= 3x^2]]")],
    [SLOPE, problem("Integrate $x^3$: [[= x^4/4]]")],
    [problem("What is the derivative of $e^x$? [[= e^x]]"), problem("What is the integral of $e^x$? [[= e^x]]")],
    [problem("Add 2 and 2: [[= 4]]"), problem("Add 1 and 3: [[= 4]]")],
    [problem('The capital of Iran is [[= "Tehran"]].'), problem('The capital of Iraq is [[= "Baghdad"]].')],
    [statement("Whales are mammals."), statement("Bats are mammals.")],
    [statement("The function $x^3$ is increasing."), statement("The function $-x^3$ is decreasing.")],
    [
      problem("Which is prime?\n\n- [x] 7\n- [ ] 8\n- [ ] 9"),
      problem("Which is prime?\n\n- [x] 11\n- [ ] 12\n- [ ] 15"),
    ],
    [random("a = 1..9", "a + 1"), random("a = 10..90", "2a")],
  ];
  for (const [before, after] of pairs) assert.deepEqual(follows(before, after), [""], after);
});

test("a question that stood beside another never takes its work", () => {
  const [near, nearer] = ["cat", "cot"].map((word) => problem(`How many legs has a ${word}? [[= 4]]`));
  const [first] = recordsOf(indexed("a/", near + nearer));
  assert.deepEqual(owners([first], [indexed("a/", nearer)]), [[""]]);
});

test("work follows its question when titles are renumbered, and stays with a title that is rewritten", () => {
  const titled = (...bodies) =>
    bodies.map((body, at) => body.replace("problem", `problem Exercise ${at + 1}`)).join("");
  assert.deepEqual(follows(titled(AREA, SLOPE), titled(CAPITAL, AREA, SLOPE)), ["", "a/0", "a/1"]);
  assert.deepEqual(follows(titled(AREA, SLOPE), titled(SLOPE)), ["a/1"]);
  assert.deepEqual(follows(titled(AREA, SLOPE), titled(CAPITAL, SLOPE)), ["a/0", "a/1"]);
});

test("a renamed lesson is found by its alias, or by its questions", () => {
  const withId = problem("One: [[= 1]]", "{#q}");
  const records = recordsOf(indexed("a/", AREA + SLOPE + withId));
  const mended = AREA.replace("Waht", "What") + SLOPE + problem("Nine: [[= 9]]", "{#q}");
  assert.deepEqual(owners(records, [indexed("b/", mended)]), [["a/0", "a/1", "a/2"]]);

  const two = (second) => problem(`One: [[= 1]]\n\n${second}`, "{#q}");
  const partly = recordsOf(indexed("a/", two("Double $3$: [[= 6]]")));
  assert.deepEqual(owners(partly, [indexed("b/", two("Triple $5$: [[= 15]]"))]), [["a/0"]]);

  const rewritten = CAPITAL + problem("Nine: [[= 9]]", "{#q}");
  assert.deepEqual(owners(records, [indexed("b/", rewritten)]), [["", ""]]);
  assert.deepEqual(owners(records, [indexed("b/", rewritten, { aliases: ["a/"] })]), [["", "a/2"]]);
});

test("work follows lessons that swap addresses, and a question that moves to another lesson", () => {
  const [one, two] = [AREA, SLOPE].map((each) => each.replace("problem", "problem {#q}"));
  const records = [indexed("a/", one + CAPITAL), indexed("b/", two)].flatMap(recordsOf);
  assert.deepEqual(owners(records, [indexed("a/", two), indexed("b/", one + CAPITAL)]), [["b/0"], ["a/0", "a/1"]]);
  assert.deepEqual(owners(records, [indexed("a/", one), indexed("b/", two + CAPITAL)]), [["a/0"], ["b/0", "a/1"]]);
});

test("a lesson that is withdrawn for a while finds its work again, even if a twin got a copy", () => {
  const [lesson, twin] = [indexed("a/", AREA + SLOPE), indexed("b/", AREA + SLOPE)];
  const meanwhile = placeRecords(recordsOf(lesson), [twin]).records;
  assert.deepEqual(owners(meanwhile, [lesson, twin])[0], ["a/0", "a/1"]);
});

test("work stays out of a twin that has its own, of two equal twins, and of the index if its lesson is hidden", () => {
  const lesson = (url, more) => indexed(url, AREA + SLOPE, more);
  assert.deepEqual(owners([lesson("a/"), lesson("b/")].flatMap(recordsOf), [lesson("b/")]), [["b/0", "b/1"]]);
  assert.deepEqual(owners(recordsOf(lesson("a/")), [lesson("b/"), lesson("c/")]).flat(), ["", "", "", ""]);
  const hidden = recordsOf(lesson("a/", { unlisted: true }));
  assert.deepEqual(owners(hidden, [lesson("b/")]), [["", ""]]);
  assert.deepEqual(owners(hidden, [lesson("b/", { unlisted: true })]), [["a/0", "a/1"]]);
});
