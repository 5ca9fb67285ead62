/** Random courses of questions that are much alike, under random edits. Each question and blank knows who it is. */
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { matchAnswers } from "../../src/work/match-answers.ts";
import { placeRecords } from "../../src/work/place.ts";
import { indexed, recordsOf } from "./support.ts";

const NOUNS = `whale tiger otter horse camel sheep mouse zebra llama panda koala bison moose hyena lemur rabbit badger
  beaver donkey walrus`.split(/\s+/);

/** `n` makes a blank what it is. Many share their words, and some their keys. */
const BLANKS = [
  (n, key) => `Differentiate the function $x^{${n}}$: [[= ${n}x^${n - 1}${key}]].`,
  (n, key) => `Find the remainder of ${2 * n} by two: [[= 0${key}]].`,
  (n, key) => `Write the number ${n} in Roman style: [[= "r${n}${key}"]].`,
  (n, key) => `Decide whether the number $${n}$ is whole: [[? ${key ? "yes | =no" : "=yes | no"}]].`,
  (n) =>
    `The animal ${NOUNS[n % NOUNS.length]} meets a ${NOUNS[Math.floor(n / NOUNS.length)]}.\n\n- [x] True\n- [ ] False\n\nGood.`,
];

function sourceOf({ questions }) {
  return questions
    .map(({ id, naming, blanks, hint }, at) => {
      const title = { none: "", id: `{#q${id}}`, title: `Topic ${id}`, numbered: `Exercise ${at + 1}` }[naming];
      const body = blanks.map(({ n, kind, key, typo }) => {
        const text = BLANKS[kind](n, key);
        return typo
          ? text.replace(/\b(th|Th|i)(e|n)\b/, (_word, start, end) => `${start[0]}${end}${start.slice(1) || start}`)
          : text;
      });
      return `::: problem ${title}\n${body.join("\n\n")}\n${hint ? "\n::: hint\nLook again.\n:::\n" : ""}:::\n\n`;
    })
    .join("");
}

const pick = (list, number) => list[number % list.length];
const EDITS = {
  typo: ({ blank }) => Object.assign(blank, { typo: !blank.typo }),
  hint: ({ question }) => Object.assign(question, { hint: !question.hint }),
  correctKey: ({ blank }) => Object.assign(blank, { key: " + 1" }),
  insertBlank: ({ question, at, make }) => question.blanks.splice(at % (question.blanks.length + 1), 0, make.blank(at)),
  replaceBlank: ({ question, blank, make }) =>
    question.blanks.splice(question.blanks.indexOf(blank), 1, make.blank(blank.kind)),
  insertQuestion: ({ lesson, at, make }) => lesson.questions.splice(at % 3, 0, make.question(lesson, [at])),
  removeQuestion: ({ lesson, question }) => lesson.questions.splice(lesson.questions.indexOf(question), 1),
  replaceQuestion: ({ lesson, question, make }) =>
    lesson.questions.splice(
      lesson.questions.indexOf(question),
      1,
      make.question(
        lesson,
        question.blanks.map(({ kind }) => kind),
      ),
    ),
  reverse: ({ lesson }) => lesson.questions.reverse(),
  moveQuestion: ({ course, lesson, question, at }) =>
    pick(course, at).questions.push(...lesson.questions.splice(lesson.questions.indexOf(question), 1)),
  rename: ({ lesson }) => Object.assign(lesson, { url: `new-${lesson.url}`, aliases: undefined }),
  renameWithAlias: ({ lesson }) => Object.assign(lesson, { aliases: [lesson.url], url: `new-${lesson.url}` }),
};
const KEEP_EVERYTHING = [
  "typo",
  "hint",
  "correctKey",
  "insertBlank",
  "insertQuestion",
  "reverse",
  "moveQuestion",
  "rename",
  "renameWithAlias",
];

const shapes = fc.array(
  fc.record({
    naming: fc.constantFrom("none", "none", "id", "title", "numbered"),
    questions: fc.array(fc.array(fc.nat(4), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 3 },
);
const editsOf = (names, maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(99), fc.nat(99), fc.nat(99), fc.nat(99)), {
    minLength: 1,
    maxLength,
  });

/** Gives, for each question of the edited course, the record that it finds, and who that was saved from. */
function afterEdits(shape, edits, isWorked = () => true) {
  let count = 1;
  const make = {
    blank: (kind) => ({ n: ++count, kind: kind % BLANKS.length, key: "", typo: false }),
    question: ({ naming }, kinds) => ({ id: ++count, naming, blanks: kinds.map(make.blank) }),
  };
  const course = shape.map(({ naming, questions }, at) => {
    return { url: `lesson-${at}/`, naming, questions: questions.map((kinds) => make.question({ naming }, kinds)) };
  });
  const index = () => course.map((lesson) => indexed(lesson.url, sourceOf(lesson), { aliases: lesson.aliases }));
  const was = structuredClone(course.flatMap(({ questions }) => questions));
  const all = index().flatMap(recordsOf);
  const authors = new Map(all.map(({ state }, at) => [state, was[at]]));
  const records = all.filter((_, at) => isWorked(at));

  for (const [name, first, second, third, at] of edits) {
    const lesson = pick(course, first);
    const question = pick(lesson.questions, second);
    if (question) EDITS[name]({ course, lesson, question, blank: pick(question.blanks, third), at, make });
  }
  const lessons = index();
  const placed = placeRecords(records, lessons).records;
  for (const { state } of records)
    assert.ok(
      placed.some((record) => record.state === state),
      "no record is dropped",
    );
  const found = lessons.flatMap(({ url, questions }, nth) =>
    questions.map(([key, description], at) => {
      const record = placed.find((each) => each.lesson === url && each.key === key);
      const pairs = record ? [...matchAnswers(record.question, description)] : [];
      const [question, author] = [course[nth].questions[at], record && authors.get(record.state)];
      const blanks = pairs.map(([a, b]) => [
        author.blanks[record.question.answers.indexOf(a)].n,
        question.blanks[description.answers.indexOf(b)].n,
      ]);
      return { question, author, blanks, source: sourceOf(course[nth]) };
    }),
  );
  return { was, found };
}

const numRuns = Number(process.env.EDIT_RUNS ?? 200);

test("work is never attached to the wrong question or blank", () => {
  const property = fc.property(shapes, editsOf(Object.keys(EDITS), 5), fc.nat(4095), (shape, edits, worked) => {
    for (const { question, author, blanks, source } of afterEdits(shape, edits, (at) => (worked >> at) & 1).found) {
      // A title is the author's word that it is the same activity, so a rewritten "Exercise 2" keeps its best score.
      const keepsTitle = question.naming === "numbered" && author?.naming === "numbered";
      if (author && !keepsTitle) assert.equal(author.id, question.id, source);
      for (const [before, after] of blanks) assert.equal(before, after, source);
    }
  });
  fc.assert(property, { seed: 2026, numRuns });
});

test("after any one edit that removes nothing, every question and blank has its work", () => {
  const property = fc.property(shapes, editsOf(KEEP_EVERYTHING, 1), (shape, edits) => {
    const { was, found } = afterEdits(shape, edits);
    for (const before of was) {
      const { author, blanks, source } = found.find(({ question }) => question.id === before.id);
      assert.equal(author?.id, before.id, source);
      assert.deepEqual(blanks.map(([n]) => n).sort(), before.blanks.map(({ n }) => n).sort(), source);
    }
  });
  fc.assert(property, { seed: 2026, numRuns });
});
