import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Scorm12API, Scorm2004API } from "scorm-again";
import { readBookmark, writeBookmark } from "../../src/client/scorm/bookmark.ts";
import { Gradebook } from "../../src/client/scorm/gradebook.ts";
import { findApi, Lms } from "../../src/client/scorm/lms.ts";
import { MOST_ENTRIES, MOST_GRADED, roomFor } from "../../src/export/lms/scorm.ts";
import { cmiFor, gradeIn } from "./support.ts";

const activities = (...weights) => weights.map((weight, n) => ({ lesson: "a/", key: `q${n}`, weight }));

for (const [version, Api] of [
  ["1.2", Scorm12API],
  ["2004", Scorm2004API],
] as const) {
  /** Launches, lets `work` happen, and gives what the LMS then holds. */
  function session(scored, earlier, work) {
    const api = new Api({ logLevel: 5 });
    api.loadFromJSON(cmiFor(version, { learner: "ana", ...earlier }));
    const lms = new Lms(api, version);
    assert.ok(lms.start());
    const gradebook = new Gradebook(lms.learner, scored);
    gradebook.merge(lms.suspendData);
    work?.(gradebook);
    const standing = gradebook.standingAbove(lms.standing, lms.passMark);
    assert.ok(lms.write(standing, gradebook.text, "a/"), "the LMS refused a value");
    return gradeIn(version, JSON.parse(JSON.stringify(api.cmi)));
  }
  const earn = (scores) => (gradebook) => {
    for (const [key, best] of Object.entries(scores)) gradebook.record("a/", key, { best, variant: 3 });
  };
  const outcome = ({ score, status }) => [score, status];

  describe(`SCORM ${version}`, () => {
    test("opening a course gives no score, and only full credit reads as 100 and completed", () => {
      assert.deepEqual(outcome(session(activities(1), {})), ["", "incomplete"]);
      assert.deepEqual(outcome(session(activities(1, 2), {}, earn({ q1: 1 }))), ["66.67", "incomplete"]);
      assert.deepEqual(outcome(session(activities(1e6, 1), {}, earn({ q0: 1 }))), ["99.99", "incomplete"]);
      assert.deepEqual(outcome(session(activities(0.1, 0.2), {}, earn({ q0: 1, q1: 1 }))), ["100", "completed"]);
    });

    test("a lower score, a lost record, a damaged one and a longer course all leave the grade standing", () => {
      const first = session(activities(1, 1), {}, earn({ q0: 1, q1: 0.5 }));
      assert.equal(first.score, "75");
      assert.equal(session(activities(1, 1), first, earn({ q0: 0, q1: 0.25 })).score, "75");
      assert.equal(session(activities(1, 1), { ...first, suspendData: "" }, earn({ q1: 1 })).score, "75");
      assert.equal(session(activities(1, 1), { ...first, suspendData: "<junk>" }).score, "75");
      assert.equal(session(activities(1, 1, 1, 1), { suspendData: first.suspendData }).score, "75");
      assert.equal(session(activities(1, 1, 1, 1), first, earn({ q2: 1, q3: 1 })).score, "87.5");
    });

    test("the LMS's pass mark gives passed, never failed, and neither status is taken back", () => {
      const below = session(activities(1, 1, 2), { passMark: 0.7 }, earn({ q2: 1 }));
      assert.deepEqual(outcome(below), ["50", "incomplete"]);
      const above = session(activities(1, 1, 2), { ...below, passMark: 0.7 }, earn({ q0: 1 }));
      assert.deepEqual(outcome(above), ["75", "passed"]);
      assert.equal(session(activities(1, 1, 2, 9), above).status, "passed");
      const done = session(activities(1), {}, earn({ q0: 1 }));
      assert.deepEqual(outcome(session(activities(1, 1), done)), ["100", "completed"]);
    });

    test("a course with nothing to answer is completed by opening every lesson, and has no score", () => {
      const lessons = ["", "a/"].map((lesson) => ({ lesson, key: "", weight: 1 }));
      const first = session(lessons, {}, (gradebook) => gradebook.open("a/"));
      assert.deepEqual(outcome(first), ["", "incomplete"]);
      assert.deepEqual(outcome(session(lessons, first, (gradebook) => gradebook.open(""))), ["", "completed"]);
    });

    test("work on 2,000 activities adds up over four computers, with the variants that were drawn", () => {
      const scored = activities(...Array(2000).fill(1));
      const variantOf = (gradebook, key) => 1 + ((gradebook.recall("a/", key).variant - 1) % 50);
      const drawn = new Map();
      let held = {};
      for (const quarter of [0, 1, 2, 3]) {
        held = session(scored, held, (gradebook) => {
          for (const [key, variant] of drawn) assert.equal(variantOf(gradebook, key), variant);
          for (const { key } of scored.slice(quarter * 500, quarter * 500 + 500)) {
            drawn.set(key, variantOf(gradebook, key));
            gradebook.record("a/", key, { best: 1, variant: drawn.get(key) });
          }
        });
        assert.ok(held.suspendData.length <= 4000);
        assert.equal(held.score, `${25 * (quarter + 1)}`);
      }
      assert.equal(new Set(drawn.values()).size, 50);
    });
  });
}

test("scores and variants follow a lesson's aliases, and go to no other lesson", () => {
  const old = new Gradebook("ana", activities(1, 1));
  old.record("a/", "q0", { best: 1, variant: 7 });
  old.record("a/", "graph", { best: 0, variant: 9 });
  const scored = ["b/", "c/"].flatMap((lesson) => activities(1, 1).map((each) => ({ ...each, lesson })));
  const moved = new Gradebook("ana", scored, [["b/", ["z/", "a/"]]]);
  moved.merge(old.text);
  moved.record("b/", "q1", { best: 1, variant: 2 });
  assert.deepEqual(moved.recall("b/", "q0"), { best: 1, variant: 7 });
  assert.deepEqual([moved.recall("b/", "graph").variant, moved.recall("c/", "q0").best], [9, 0]);
  assert.equal(moved.standingAbove({}).score, 0.5);

  // Once a student has been back, the alias can go.
  const later = new Gradebook("ana", scored);
  later.merge(moved.text);
  assert.deepEqual(later.recall("b/", "q0"), { best: 1, variant: 7 });
});

test("a report on an activity that has not started lowers nothing, whatever its variant", () => {
  const gradebook = new Gradebook("ana", activities(1, 1));
  gradebook.record("a/", "q0", { best: 1, variant: 7 });
  assert.equal(gradebook.record("a/", "q0", { best: 0 }), undefined);
  // Only a started activity knows how many variants it has, so this one is not yet wrapped round.
  assert.equal(gradebook.record("a/", "q1", { best: 0.5, variant: 987_654 }), "score");
  gradebook.record("a/", "gone", { best: 1, variant: 1 });
  const elsewhere = new Gradebook("ana", activities(1, 1));
  assert.ok(elsewhere.merge(gradebook.text));
  assert.deepEqual([elsewhere.recall("a/", "q0"), elsewhere.recall("a/", "q1").best], [{ best: 1, variant: 7 }, 0.5]);
  assert.equal(elsewhere.standingAbove({}).score, 0.75);
});

test("the location names the lesson and the storage, and the storage alone if both don't fit", () => {
  const storage = "Qk3x_A";
  assert.deepEqual(readBookmark(writeBookmark({ lesson: "c#/乘法/", storage })), { lesson: "c#/乘法/", storage });
  assert.deepEqual(readBookmark(writeBookmark({ lesson: "a/".repeat(125), storage })), { lesson: "", storage });
  assert.deepEqual(readBookmark("basics/sums/"), { lesson: "basics/sums/", storage: undefined });
});

test("an export warns when activities can't all be named, and refuses more than have room", () => {
  const codesFor = (count) => roomFor(activities(...Array(count).fill(1)), ".").map(({ code }) => code);
  assert.deepEqual([MOST_ENTRIES, MOST_ENTRIES + 1, MOST_GRADED, MOST_GRADED + 1].map(codesFor), [
    [],
    ["package-crowded"],
    ["package-crowded"],
    ["package-too-large"],
  ]);
});

test("the API is found past a frame of another origin, and around the opener of a pop-up", () => {
  const top = (more) => {
    const window = { ...more };
    return Object.assign(window, { parent: window });
  };
  const API = {};
  const foreign = {
    parent: top({ API }),
    get API() {
      throw new Error("Another origin");
    },
  };
  assert.equal(findApi({ parent: foreign }, "1.2"), API);
  assert.equal(findApi({ parent: top({ opener: { parent: top({ API }) } }) }, "1.2"), API);
  assert.equal(findApi({ parent: top({ API }) }, "2004"), undefined);
});
