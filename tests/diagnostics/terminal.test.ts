import assert from "node:assert/strict";
import { test } from "node:test";
import { formatForTerminal } from "../../src/diagnostics/terminal.ts";

const fault = { file: "a.md", line: 2, severity: "error" as const, code: "some-code", message: "It is wrong." };
const show = (diagnostics, source: string, color = false) =>
  formatForTerminal(diagnostics, { linesOf: () => source.split("\n"), color });

test("a diagnostic shows its place, its source line, its column and its hint", () => {
  const shown = show([{ ...fault, column: 5, hint: "Mend it." }], "first\nsee [[x]]");
  const expected = ["a.md:2:5: error: It is wrong. [some-code]", "  2 | see [[x]]", "    |     ^", "  hint: Mend it."];
  assert.equal(shown, `${expected.join("\n")}\n\n1 error, 0 warnings\n`);
});

test("a long line is cut around the column, and the caret still points at it", () => {
  const source = `\n${"a".repeat(400)}X${"b".repeat(400)}`;
  const [, line, caret] = show([{ ...fault, column: 401 }], source).split("\n");
  assert.ok(line.length < 120);
  assert.equal(line[caret.indexOf("^")], "X");
});

test("a place with no source line shows the message alone", () => {
  assert.equal(
    show([{ ...fault, severity: "warning" }], ""),
    "a.md:2: warning: It is wrong. [some-code]\n\n0 errors, 1 warning\n",
  );
});

test("only our own colours reach the terminal as escape sequences", () => {
  const sly = [{ ...fault, message: "\x1b[2J" }];
  assert.ok(!show(sly, "\n\x1b[2J").includes("\x1b"));
  assert.ok(show(sly, "\n\x1b[2J", true).includes("\x1b[31merror"));
  assert.ok(!show(sly, "\n\x1b[2J", true).includes("\x1b[2J"));
});

test("nothing to report prints nothing", () => {
  assert.equal(show([], ""), "");
});
