/** Writes the manual's list of diagnostics from the table of codes. */
import { writeFileSync } from "node:fs";
import { CODES } from "../src/diagnostics/codes.ts";

const INTRODUCTION = `# Diagnostics

A build lists every problem in one run, and one bad lesson never stops the others. A **warning** leaves a usable page. An
**error** makes the command exit with status 1, and one in a lesson is also shown in its page. With \`--strict\`, warnings
fail the command too.

With \`--format json\`, and from \`convert\`, each is \`{ file, line, column?, severity, code, message, hint? }\`. \`line\` counts
from 1 at the top of the file, front matter included.

| Code | Severity | When |
|---|---|---|
`;

const rows = Object.entries(CODES).map(
  ([code, { severity, summary }]) => `| \`${code}\` | ${severity} | ${summary} |\n`,
);
writeFileSync("docs/reference/diagnostics.md", INTRODUCTION + rows.sort().join(""));
