import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./desk.ts";
import { task } from "./support.ts";

const LET =
  '```let\na = 100..999\nwho = one of "Ana", "Bo", "Cy"\nh = 0.1..0.9 step 0.1\nm = a..a + 50 except a + 1\n```\n\n';
const BODY = `${LET}{{who}} asks for teh number {{a}}: [[= a]]

Differentiate $x^5$: [[= 5x^4]]{attempts=3}

The capital of Peru is [[= "Lima"]]. The grass is [[? red | =green | blue | pink]]{shuffle}.

Which are even?

- [x] zero
- [ ] three
- [x] four

::: hint
Bring teh exponent down, and think of {{h}} and {{m}}.
:::`;

/** Half finished, with something of every kind. */
async function halfFinished() {
  const desk = await open(task(BODY), { variant: 37 });
  const a = String(desk.saved.values.a);
  await desk.submit(0, a);
  await desk.submit(1, "4x");
  await desk.submit(1, "5x^{5}");
  await desk.type(1, "5x");
  await desk.type(2, "Lim");
  await desk.submit(3, ["green"]);
  await desk.submit(4, ["zero", "three"]);
  const shown = [`${a} right 1`, "5x 2", "Lim", "green right 1", "zero,three wrong 1"];
  assert.deepEqual(await desk.shown(), shown);
  return { saved: desk.saved, shown, order: await desk.order(3) };
}
const work = halfFinished();

function edited(...replacements) {
  return task(
    replacements.reduce((text, [from, to]) => {
      assert.ok(text.includes(from), from);
      return text.replace(from, to);
    }, BODY),
  );
}

test("the record holds the values, and what was typed, submitted and attempted", async () => {
  const { saved } = await work;
  assert.deepEqual(Object.keys(saved.values), ["a", "who", "h", "m"]);
  assert.match(`${saved.values.who} ${saved.values.h}`, /^(Ana|Bo|Cy) 0\.\d$/);
  assert.deepEqual(saved.responses[1], { typed: "5x", submitted: "5x^{5}", attempts: 2, credit: 0, checked: false });
  assert.deepEqual(saved.responses[4].submitted, [0, 1]);
});

const HARMLESS = {
  "no edit": [],
  "a typo in the question": [["for teh", "for the"]],
  "a typo in a hint": [["Bring teh", "Bring the"]],
  "a typo in a shuffled choice": [["pink", "pinc"]],
  "new prose and a solution": [["Which are even?", "*Now* for **more**.\n\n::: solution\nSo.\n:::\n\nWhich are even?"]],
  "a rewording": [["Differentiate $x^5$:", "What is the derivative of $x^{5}$?"]],
  "a new variable, which changes what each variant draws": [["a = 100", "z = 1..9\nzz = 5..7 except z\na = 100"]],
  "wider ranges and lists": [
    ["100..999", "10..2000"],
    ['"Ana",', '"Di", "Ana",'],
    ["0.1..0.9 step 0.1", "0.05..2 step 0.05"],
  ],
};
for (const [name, replacements] of Object.entries(HARMLESS)) {
  test(`everything comes back after ${name}`, async () => {
    const { saved, shown, order } = await work;
    const today = edited(...replacements);
    const first = await open(today, saved);
    // The second start is from what the first saved.
    for (const desk of [first, await open(today, first.saved)]) {
      assert.deepEqual(await desk.shown(), shown);
      assert.deepEqual({ ...desk.saved.values, z: 0, zz: 0 }, { ...saved.values, z: 0, zz: 0 });
      assert.equal((await desk.order(3)).join().replace("pinc", "pink"), order.join());
      assert.equal(desk.saved.responses[1].submitted, "5x^{5}");
      assert.deepEqual([desk.saved.score, desk.lost], [0.4, undefined]);
    }
  });
}

test("the values and responses are enough, with no state of the engine's", async () => {
  const { saved, shown } = await work;
  const desk = await open(task(BODY), { ...saved, variant: 2, state: undefined, outline: undefined });
  assert.deepEqual([await desk.shown(), desk.saved.values], [shown, saved.values]);
});

test("an inserted blank is empty, and the others keep their own responses", async () => {
  const { saved, shown } = await work;
  const today = edited(
    ["{{who}} asks", "First copy {{m}}: [[= m]] and {{who}} asks"],
    ["The capital", 'Chile has [[= "Santiago"]]. The capital'],
  );
  const desk = await open(today, saved);
  assert.deepEqual(await desk.shown(), ["", ...shown.slice(0, 2), "", ...shown.slice(2)]);
  assert.equal(desk.lost, undefined);
});

test("a corrected key marks what was submitted afresh, and uses no attempt", async () => {
  const { saved, shown } = await work;
  const today = edited(
    ["[[= 5x^4]]", "[[= 5x^5]]"],
    ["[[= a]]", "[[= a + 1]]"],
    ["[ ] three", "[x] three"],
    ["[x] four", "[ ] four"],
  );
  const desk = await open(today, saved);
  assert.deepEqual(await desk.shown(), [
    shown[0].replace("right", "wrong"),
    ...shown.slice(1, 4),
    "zero,three right 1",
  ]);
  assert.deepEqual(
    desk.saved.responses.map(({ credit }) => credit),
    [0, 1, 0, 1, 1],
  );
  await desk.submit(1, "1");
  await desk.submit(1, "2");
  assert.equal((await desk.shown())[1], "1 wrong 3", "the limit on attempts still holds");
});

test("ticks follow their choices, and start over if a ticked one is gone", async () => {
  const { saved, shown } = await work;
  const moved = await open(edited(["- [x] zero\n", "- [ ] one\n"], ["- [x] four", "- [x] four\n- [x] zero"]), saved);
  assert.deepEqual([(await moved.shown())[4], moved.lost], ["three,zero wrong 1", undefined]);
  const gone = await open(edited(["three", "seven"]), saved);
  assert.deepEqual([await gone.shown(), gone.lost], [[...shown.slice(0, 4), ""], "some"]);
});

test("only a blank that now asks something else starts over", async () => {
  const { saved, shown } = await work;
  const desk = await open(
    edited(["$x^5$: [[= 5x^4]]", "$x^6$: [[= 6x^5]]"], ['Peru is [[= "Lima"]]', 'Cuba is [[= "Havana"]]']),
    saved,
  );
  assert.deepEqual([await desk.shown(), desk.lost], [[shown[0], "", "", ...shown.slice(3)], "some"]);
});

test("a value that can't be drawn any more is drawn again, and what rests on it starts over", async () => {
  const { saved, shown } = await work;
  const desk = await open(edited(["100..999", "1000..1999"]), saved);
  const { a, m, who, h } = desk.saved.values;
  assert.ok(a >= 1000 && m >= a && m <= a + 50);
  assert.deepEqual([who, h], [saved.values.who, saved.values.h]);
  assert.deepEqual([await desk.shown(), desk.lost], [["", ...shown.slice(1, 3), "", ""], "some"]);
});

test("a changed formula above a blank with the same words is another question", async () => {
  const body = "Let $f(x) = x^2$.\n\nIts derivative is [[= 2x]]{attempts=1}.";
  const desk = await open(task(body));
  await desk.submit(0, "2x");
  const today = await open(task(body.replace("x^2", "x^3").replace("2x", "3x^2")), desk.saved);
  assert.deepEqual([await today.shown(), today.lost], [[""], "all"]);
});

test("two parts may each have a variable of one name", async () => {
  const part = (range) => `::: exercise\n\`\`\`let\na = ${range}\n\`\`\`\n\nCopy {{a}} from ${range}: [[= a]]\n:::\n\n`;
  const body = part("100..199") + part("500..599");
  const desk = await open(task(body), { variant: 9 });
  const [first, second] = Object.values(desk.saved.values);
  assert.ok(first < 200 && second >= 500);
  await desk.submit(1, String(second));
  const today = await open(task(part("300..399") + body), desk.saved);
  assert.deepEqual(await today.shown(), ["", "", `${second} right 1`]);
});

test("a blank in an opened solution comes back, and so does the mark for a point that has moved since", async () => {
  const body = `<graph><shortDescription>P</shortDescription><point name="P">(1, 1)</point></graph>

Read off teh point: [[= P.x]]

::: solution {#way}
Once more: [[= 3]]
:::`;
  const desk = await open(task(body));
  await desk.act("P", "movePoint", { x: 4, y: 2 });
  await desk.submit(0, "4");
  await desk.act("P", "movePoint", { x: 5, y: 2 });
  await desk.act("way", "revealSolution");
  await desk.submit(1, "3");
  const today = await open(task(body.replace("teh", "*the*")), desk.saved);
  assert.deepEqual(await today.shown(), ["4 1", "3 right 1"]);
  assert.deepEqual([today.saved.score, await today.value("P", "xs")], [desk.saved.score, "5,2"]);
});
