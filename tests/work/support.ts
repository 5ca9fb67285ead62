/** Lessons as saved work sees them: their activities, their entry in the course's index, and records of them. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { renderSingleLesson } from "../../src/course/single.ts";
import { printOf } from "../../src/work/question.ts";

export function fixture(name) {
  return readFileSync(new URL(`../fixtures/saved-work/${name}`, import.meta.url), "utf8");
}

/** A lesson's activities, with their descriptions as a page would hold them. */
export function activitiesOf(source) {
  const { activities, diagnostics } = renderSingleLesson(source, {});
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === "error"),
    [],
    source,
  );
  return activities.map(({ key, doenetML, description }) => {
    return { key, doenetML, question: JSON.parse(JSON.stringify(description)) };
  });
}

export function task(body) {
  return activitiesOf(`::: problem\n${body}\n:::`)[0];
}

export function fence(doenetML) {
  return activitiesOf(`\`\`\`doenet\n${doenetML}\n\`\`\``)[0];
}

/** A lesson as the course's index describes it. */
export function indexed(url, source, more = {}) {
  return { url, questions: activitiesOf(source).map(({ key, question }) => [key, question]), ...more };
}

/** A record for each question of a lesson, as if it had been worked on. Its `state` tells them apart. */
export function recordsOf({ url, questions, unlisted }) {
  return questions.map(([key, question], at) => ({
    ...{ format: 2, lesson: url, key, question, revision: question.revision, engine: "0.7.9", unlisted },
    ...{ variant: 1, score: 1, best: 1, savedAt: 1000, responses: [], state: JSON.stringify({ was: `${url}${at}` }) },
    neighbours: questions.filter((_, other) => other !== at).map(([, other]) => printOf(other)),
  }));
}
