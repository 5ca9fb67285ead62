/** The real Doenet engine, for tests. It needs `npm run build -- engine`. */
import assert from "node:assert/strict";
import { RunningDocument } from "../../src/engine/document.ts";

/** A running document: see `text()`, `openFolded()`, `answers()`, `state()`, `act()` and `credit()`. */
export function runDoenetML(doenetML, variant = 1) {
  return RunningDocument.start(doenetML, variant);
}

/** `{ findings, text }` of a document, with its hints and solutions opened. */
export async function readDoenetML(doenetML, variant = 1) {
  const document = await runDoenetML(doenetML, variant);
  if (document.started) await document.openFolded();
  const text = document.started ? await document.text() : "";
  const findings = document.findings();
  document.close();
  return { findings, text };
}

/** Every error and warning, as `{ severity, message, offset }`. An invalid child and a bad reference are warnings. */
export async function engineFindings(doenetML) {
  return (await readDoenetML(doenetML)).findings;
}

/** Submits LaTeX, text, or a list of the texts of choices to an answer of a running document. Gives the credit. */
export async function respond(document, response, answerIndex = 0) {
  const answer = document.answers()[answerIndex];
  assert.ok(answer, `the document has no answer ${answerIndex}`);
  if (typeof response === "string") return answer.submit(response);
  const texts = (await answer.choices()).map((choice) => choice.text);
  for (const text of response) assert.ok(texts.includes(text), `"${text}" is not among ${JSON.stringify(texts)}`);
  return answer.submit(response.map((text) => texts.indexOf(text)));
}

/** The credit for one response, on a fresh start. */
export async function creditFor(doenetML, response, { answer = 0, variant = 1 } = {}) {
  const document = await runDoenetML(doenetML, variant);
  const credit = await respond(document, response, answer);
  document.close();
  return credit;
}
