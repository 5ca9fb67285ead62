/** The fixtures were recorded in a browser, on the release that wrote format 1. They must never be made again. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { placeRecords } from "../../src/work/place.ts";
import { readRecord } from "../../src/work/record.ts";
import { open } from "./desk.ts";
import { activitiesOf, fixture, indexed } from "./support.ts";

const records = JSON.parse(fixture("course-format-1.json")).records.map(readRecord);
const recordOf = (key) => records.find((record) => record.key === key);
const sourceOf = (name) => fixture(`course/${name}.md`);

/** For each activity: its values, where its point is, and what each answer shows. */
// biome-ignore format: one line for each activity
const RECORDED = {
  maths: ["1+2x right 1", "\\left[0,1\\right] wrong 1", "\\frac{2}{4} right 1", "3.145 right 1", "9.70", "\\left(1.25,3.4\\right) right 1", "6.02E23 right 1", "-2 right 1", "", "2,1 right 1"],
  "activity-kinds-of-text": ["", "Rom", "", "Color right 1", "CO wrong 1", "l'Hopital right 1", ""],
  limits: ["2 1", "4 wrong 1", "x+ 1"],
  "activity-6276d94a": ["", "8 right 1"],
  "activity-d8d0d45e": ["9 right 1", "15"],
  lists: ["Yes right 1", "No", "", "2,4 wrong 1"],
  shuffled: ["zero wrong 1", "whale 1"],
  "drop-downs": ["falling right 1", "", "pink", ""],
  savings: ["Cy", 1100, 0.08, 6, "3", 1.57079632679, 4, 13, "Cy right 1", "", "1100 right 1", "12 wrong 1", "", "", "near", "", "long"],
  parts: [43, "43 right 1", "3 wrong 1", ""],
  feedback: ["x^{2} wrong 1", "", "avana wrong 1", "3 right 1"],
  drag: [2, "5.8431372549019605,2.1372549019607843", "2 right 1", "right 1"],
  shrink: ["1.780392156862746,15.848981161091906"],
  attracted: ["2.614377489276961,-1.6339853324142157"],
  fence: ["694 right 1", "x+1", "curve wrong 1"],
  power: [431, "431 right 1", "4x wrong 1", "poly", "Yes right 1"],
  "activity-2e58e381": [956, "956 right 1", "77"],
  "activity-a22f65c1": ["144 wrong 1", "48 right 1"],
};

/** As a later release might write it: with more components in and around every answer and variable. */
function rewritten({ doenetML, question }) {
  const padded = doenetML
    .replaceAll("<setup>", '<setup><number displayDigits="3">1 + 2</number>')
    .replace(/<answer name=/g, "<math hide simplify>q + 7</math><text hide>t</text>$&")
    .replace(/<award><math name="[^"]*key-1">/g, '<award credit="0"><math>q + 9</math></award>$&');
  return { doenetML: padded, question: { ...question, revision: "later" } };
}

async function opened(activity, record) {
  const desk = await open(activity, record);
  const [, point] = /<point name="(\w)"/.exec(activity.doenetML) ?? [];
  const work = [...Object.values(desk.saved.values), ...(point ? [await desk.value(point, "xs")] : [])];
  return { work: [...work, ...(await desk.shown())], lost: desk.lost, score: desk.saved.score };
}

// The browser's tests open these in today's DoenetML.
for (const activity of ["blanks", "choices", "variables", "doenet", "homework"].map(sourceOf).flatMap(activitiesOf)) {
  test(`${activity.key} opens whole when its question is written in other DoenetML`, async () => {
    const record = recordOf(activity.key);
    const { work, lost, score } = await opened(rewritten(activity), record);
    assert.deepEqual([work, lost], [RECORDED[activity.key], undefined]);
    if (activity.question.answers.length > 0) assert.equal(score, record.score);
  });
}

function edited(lesson, key, from, to) {
  assert.ok(sourceOf(lesson).includes(from));
  return activitiesOf(sourceOf(lesson).replace(from, to)).find((activity) => activity.key === key);
}

test("it opens after an edit that came with the upgrade", async () => {
  const [a, ...answers] = RECORDED.power;
  const cases = [
    ["Copy teh", "*Copy* the", [a, ...answers]],
    ["Copy teh", "One is [[= 1]]. Copy teh", [a, "", ...answers]],
    ["The result", "Two is [[= 2]]. The result", [a, ...answers.slice(0, 2), "", ...answers.slice(2)]],
    ["[[= 5x^4]]", "[[= 4x]]", [a, answers[0], "4x right 1", ...answers.slice(2)]],
    ["- [x] Yes\n- [ ] No", "- [ ] No\n- [x] Yes", [a, ...answers]],
  ];
  for (const [from, to, expected] of cases) {
    const { work, lost } = await opened(edited("homework", "power", from, to), recordOf("power"));
    assert.deepEqual([work, lost], [expected, undefined], to);
  }
  const fence = await opened(edited("doenet", "fence", "<p>Double", "<p><em>Now</em> double"), recordOf("fence"));
  assert.deepEqual([fence.work, fence.lost], [RECORDED.fence, undefined]);
});

test("a response that could be either of two blanks' is given to neither", async () => {
  const today = activitiesOf("::: problem\nFive is [[= 5]], six [[= 6]] and seven [[= 7]].\n:::")[0];
  const { work, lost } = await opened(today, recordOf("activity-a22f65c1"));
  assert.deepEqual([work, lost], [["", "", ""], "all"]);
});

test("an untitled question is recognised by its keys, and a renamed lesson by its questions", () => {
  const homework = records.filter(({ lesson }) => lesson === "homework/");
  const mended = sourceOf("homework").replace("secnod", "second").replace("142", "144");
  for (const url of ["homework/", "week-1/"]) {
    const lessons = [indexed(url, mended), indexed("blanks/", sourceOf("blanks"))];
    const placed = placeRecords(homework, lessons).records.filter(({ copied }) => !copied);
    const stateAt = ([key]) => placed.find((record) => record.lesson === url && record.key === key)?.state;
    const keys = ["power", "activity-2e58e381", "activity-a22f65c1"];
    assert.deepEqual(
      lessons[0].questions.map(stateAt),
      keys.map((key) => recordOf(key).state),
    );
  }
  const others = "::: problem\nA cube has sides of 2 cm. Its volume is [[= 8]] cm³, and its area is [[= 24]] cm².\n:::";
  assert.equal(placeRecords(homework, [indexed("homework/", others)]).unplaced.size, 3);
});

test("a record whose keys were corrected stays, even if another question has its old keys", () => {
  const square = (id, keys) =>
    `::: problem {#${id}}\nIts area is [[= ${keys[0]}]] cm², and its perimeter is [[= ${keys[1]}]] cm.\n:::\n\n`;
  const record = { ...recordOf("activity-a22f65c1"), key: "q1" };
  const lessons = [
    indexed("homework/", square("q1", [144, 50]) + square("q2", [142, 48])),
    indexed("other/", square("q1", [142, 48])),
  ];
  const placed = placeRecords([record], lessons).records;
  assert.deepEqual(
    placed.map(({ lesson, key }) => lesson + key),
    ["homework/q1"],
  );
});
