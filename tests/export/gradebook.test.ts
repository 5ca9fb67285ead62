import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Scorm12API, Scorm2004API } from "scorm-again";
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
