import assert from "node:assert/strict";
import { before, test } from "node:test";
import { open } from "./desk.ts";
import { fence } from "./support.ts";

const vertices = (...pointCoords) => ({ pointCoords });
/** What is moved, the action, and the variable that shows where it is. */
const MOVES = [
  [
    '<function name="s">5x^2</function><point name="it" x="2.6" y="33.8" styleNumber="2"><constrainTo>$s</constrainTo></point>',
    "movePoint",
    { x: 1.8, y: 16.2 },
    "xs",
  ],
  ['<point name="it"><attractTo><line>y = x</line></attractTo></point>', "movePoint", { x: 2, y: 7 }, "xs"],
  ['<point name="it"><constrainTo><circle /></constrainTo></point>', "movePoint", { x: 3, y: 4 }, "xs"],
  [
    '<vector name="it" tail="(0,1)" head="(2,3)" styleNumber="2" />',
    "moveVector",
    { tailcoords: [4, 5], headcoords: [6, 9] },
    "head",
  ],
  [
    '<point name="A" x="1" y="2" /><point name="B" y="3" x="4" /><lineSegment name="it" endpoints="$A $B" hide="$A.x > 90" />',
    "moveLineSegment",
    { point1coords: [5, 6], point2coords: [7, 9] },
    "endpoints",
  ],
  ['<circle name="it" center="(1,2)" radius="3" />', "moveCircle", { center: [4, -1] }, "center"],
  ['<circle name="it" />', "moveCircle", { center: [4, -1] }, "center"],
  ['<line name="it" />', "moveLine", { point1coords: [5, 6], point2coords: [7, 9] }, "points"],
  ['<ray name="it" />', "moveRay", { endpointcoords: [5, 6], throughcoords: [7, 9] }, "through"],
  ['<rectangle name="it" />', "movePolygon", vertices([2, 3], [3, 3], [3, 4], [2, 4]), "vertices"],
  ['<triangle name="it" />', "movePolygon", vertices([2, 3], [5, 3], [3, 7]), "vertices"],
  ['<regularPolygon name="it" numVertices="3" />', "movePolygon", { pointCoords: { 0: [3, 1] } }, "vertices"],
  ['<math name="it">x</math>', "moveMath", { x: 3, y: 4 }, "anchor"],
  ['<m name="it">x</m>', "moveMath", { x: 3, y: 4 }, "anchor"],
  [
    '<function name="f">x^2</function><cobwebPolyline name="it" function="$f" />',
    "movePolyline",
    { pointCoords: { 0: [0.5, 0] } },
    "vertices",
  ],
  [
    '<curve name="it" through="(0,0) (2,2) (4,0)"><bezierControls>(1,1) (1,0) (1,-1)</bezierControls></curve>',
    "moveControlVector",
    { controlVectorInds: [1, 0], controlVector: [-1, 2] },
    "controlVectors",
  ],
  [
    '<repeat name="r" for="1 2" valueName="v"><point name="p" x="$v" y="3" styleNumber="2" /></repeat><point extend="$r[2].p" name="it" />',
    "movePoint",
    { x: 2, y: 8 },
    "xs",
  ],
];

for (const [markup, action, args, variable] of MOVES) {
  test(`it is where it was left, in run after run and after an edit: ${markup}`, async () => {
    const source = (intro) => `<p>${intro}</p><graph><shortDescription>A graph</shortDescription>${markup}</graph>`;
    const desk = await open(fence(source("Move it.")));
    const before = await desk.value("it", variable);
    await desk.act("it", action, args);
    const moved = await desk.value("it", variable);
    assert.notEqual(moved, before);
    // The engine's parser gives attributes in another order in each run.
    let { saved } = desk;
    for (const intro of ["Move it.", "Move it.", "Move it.", "Now <em>move</em> it, to <m>x</m>."]) {
      const again = await open(fence(source(intro)), saved);
      assert.deepEqual([await again.value("it", variable), again.lost], [moved, undefined]);
      saved = again.saved;
    }
  });
}

const QUIZ = `<setup><selectFromSequence name="a" from="100" to="999" /></setup>
<p>Copy teh number $a: <answer>$a</answer></p>
<p>Double x: <answer>3x</answer></p>
<p>Pick one: <answer><choiceInput shuffleOrder><choice credit="1">cat</choice><choice>dog</choice><choice>eel</choice></choiceInput></answer></p>`;

let work = null;
before(async () => {
  const desk = await open(fence(QUIZ), { variant: 12 });
  const a = await desk.value("a", "selectedValues");
  await desk.submit(0, a);
  await desk.submit(1, "2x");
  await desk.submit(2, ["dog"]);
  work = { saved: desk.saved, shown: [`${a} right 1`, "2x wrong 1", "dog wrong 1"] };
});

async function after(from, to) {
  assert.ok(QUIZ.includes(from));
  const desk = await open(fence(QUIZ.replace(from, to)), work.saved);
  return [await desk.shown(), desk.lost];
}

test("typed answers keep their work when the prose is edited, or an answer is put before them", async () => {
  const { shown } = work;
  assert.deepEqual(await after("teh", "<em>the</em>"), [shown, undefined]);
  assert.deepEqual(await after("<p>Copy", "<p>One: <answer>1</answer></p><p>Copy"), [["", ...shown], undefined]);
  assert.deepEqual(await after('from="100"', 'from="1"'), [shown, undefined]);
  assert.deepEqual(await after("<setup>", '<setup><select name="b">1 2 3</select>'), [shown, undefined]);
});

test("a typed answer whose key is corrected is marked afresh", async () => {
  const { shown } = work;
  assert.deepEqual(await after("3x", "2x"), [[shown[0], "2x right 1", shown[2]], undefined]);
});

test("a typed answer whose structure has changed starts over, and no other does", async () => {
  const { shown } = work;
  const reordered = await after("<choice>dog</choice><choice>eel</choice>", "<choice>eel</choice><choice>dog</choice>");
  assert.deepEqual(reordered, [[shown[0], shown[1], ""], "some"]);
  const replaced = await after("<p>Double x: <answer>3x</answer></p>", "");
  assert.deepEqual(replaced, [[shown[0], shown[2]], "some"]);
});

test("typed work starts over when the value that it was about can't be drawn", async () => {
  assert.deepEqual(await after('from="100" to="999"', 'from="1" to="9"'), [["", "", ""], "all"]);
});

test("a typed answer that now asks something else starts over, though its structure is the same", async () => {
  const { shown } = work;
  const other = await after("Double x: <answer>3x", "Square y: <answer>y^2");
  assert.deepEqual(other, [[shown[0], "", shown[2]], "some"]);
  const swapped = await after('credit="1">cat</choice><choice>dog', 'credit="1">dog</choice><choice>cat');
  assert.deepEqual(swapped, [[shown[0], shown[1], ""], "some"]);
  assert.deepEqual(await after("<choice>eel", "<choice><em>eeel</em>"), [shown, undefined]);
});

test("repeated answers are marked afresh, and start over with a notice if what is repeated has changed", async () => {
  const repeat =
    '<repeatForSequence from="1" to="2" valueName="i"><p>Square $i: <answer>$i^2</answer></p></repeatForSequence>';
  const desk = await open(fence(repeat));
  await desk.submit(1, "4");
  const corrected = await open(fence(repeat.replace("^2", "^3")), desk.saved);
  assert.deepEqual([await corrected.shown(), corrected.saved.score], [["", "4 wrong 1"], 0]);
  const reshaped = await open(fence(repeat.replace("Square", "<em>Square</em>")), desk.saved);
  assert.deepEqual([await reshaped.shown(), reshaped.saved.score, reshaped.lost], [["", ""], 0, "all"]);
});
