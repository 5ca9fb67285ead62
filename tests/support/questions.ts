/** Converts the body of one problem, and runs it on the engine. */
import assert from "node:assert/strict";
import { renderSingleLesson } from "../../src/course/single.ts";
import { respond, runDoenetML } from "./engine.ts";

/** The body starts on line 2. With `variables`, separated by semicolons, a let fence stands before it. */
export function problem(body, { options = "", variables = "" } = {}) {
  const fence = variables && `\`\`\`let\n${variables.replaceAll("; ", "\n")}\n\`\`\`\n`;
  return `::: problem ${options}\n${fence}${body}\n:::\n`;
}

/** The running activity of a lesson that converts with no error, and that the engine has nothing to say about. */
export async function startLesson(markdown, variant = 1) {
  const { activities, diagnostics } = renderSingleLesson(markdown);
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === "error"),
    [],
  );
  const document = await runDoenetML(activities[0].doenetML, variant);
  assert.deepEqual(document.findings(), [], activities[0].doenetML);
  return document;
}

/** Submits each response to the first answer, and expects full credit for `right` and none for `wrong`. */
export async function assertGrades(markdown, right, wrong) {
  const document = await startLesson(markdown);
  const credits = [];
  for (const response of [...right, ...wrong]) credits.push([response, await respond(document, response)]);
  assert.deepEqual(credits, [...right.map((each) => [each, 1]), ...wrong.map((each) => [each, 0])]);
  document.close();
}

export async function shownText(document) {
  return (await document.text()).replace(/\s+/g, " ").trim();
}

/** Expects one error, which stops the activity and shows in the page. `wording` is sought in its message and hint. */
export function assertRefused(markdown, code, line, wording) {
  const { activities, diagnostics, html } = renderSingleLesson(markdown);
  assert.deepEqual(
    diagnostics.map((each) => [each.severity, each.code, each.line]),
    [["error", code, line]],
  );
  assert.ok(diagnostics[0].hint);
  assert.match(`${diagnostics[0].message} ${diagnostics[0].hint}`, wording);
  assert.match(html, /lesson-error/);
  assert.ok(activities.every(({ broken }) => broken));
}
