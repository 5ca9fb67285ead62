import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { runCommand } from "../support/project.ts";

export const TITLE = 'Sums & <Products> "微积分"';

/** Every word that starts with SECRET is withheld. */
export const COURSE = {
  "course.yml": `title: '${TITLE}'\n`,
  "index.md": "---\ntitle: Welcome\n---\n\nStart with [[Sums]], and keep the [[Crib]] at hand.\n",
  "01-basics/_meta.json": '{ "title": "R&D <基础>" }',
  "01-basics/01-sums.md": `---
title: Sums
solutions: hide
---

Read @thm-order first. [[Later]] comes later.

![A dot](<dot 100%.svg>)

::: problem Add {#add weight=3}
\`\`\`let
a = 11..49
b = 51..99
\`\`\`

Add {{a}} to {{b}}, minding @thm-order: [[= a + b]]

::: hint
Begin at {{b}}.
:::

::: solution
SECRETSOLUTION is {{= a + b}}.
:::
:::
`,
  "01-basics/dot 100%.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>',
  "01-basics/02-乘法.md": `# Products

::: theorem Order {#thm-order}
The !![order] of factors is of no account.
:::

::: problem Double {#double}
\`\`\`let
n = 101..499
\`\`\`

Double {{n}}: [[= 2 n]]
:::
`,
  "02-later.md":
    "---\ntitle: Later\nrelease: 2999-01-01\n---\n\n::: problem\nSECRETLATER [[= 1]]\n:::\n\n![](SECRETPLOT.svg)\n",
  "SECRETPLOT.svg": "<svg/>",
  "03-draft.md": "---\ndraft: true\n---\n\n# SECRETDRAFT\n",
  "crib.md": "---\nhidden: true\n---\n\n# Crib\n\nCarry the one.\n",
};

export function runExport(project, kind, output, flags = [], env = {}) {
  return runCommand(["export", kind, "--output", output, ...flags], { cwd: project.dir, env });
}

/** The bytes of an export that must succeed. */
export async function exported(project, kind, output, ...flags) {
  const { status, stderr } = await runExport(project, kind, output, flags);
  assert.equal(status, 0, stderr);
  return readFileSync(join(project.dir, output));
}

export function unzipped(bytes): Record<string, Buffer> {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, content]) => [path, Buffer.from(content)]));
}

/** What an LMS gives a package at its launch. `earlier` is what `gradeIn` read after the last one. */
export function cmiFor(version, { learner, score = "", status, suspendData = "", location = "", passMark }) {
  const scores = score === "" ? {} : { score: { raw: score, ...(version === "2004" && { scaled: `${score / 100}` }) } };
  if (version === "1.2") {
    return {
      core: { student_id: learner, lesson_location: location, ...scores, ...(status && { lesson_status: status }) },
      suspend_data: suspendData,
      ...(passMark && { student_data: { mastery_score: `${passMark * 100}` } }),
    };
  }
  return {
    learner_id: learner,
    location,
    suspend_data: suspendData,
    ...scores,
    ...(status && { completion_status: status === "passed" ? "completed" : status }),
    ...(status === "passed" && { success_status: status }),
    ...(passMark && { scaled_passing_score: `${passMark}` }),
  };
}

export function gradeIn(version, cmi) {
  const suspendData = cmi.suspend_data;
  if (version === "1.2") {
    const { score, lesson_status: status, lesson_location: location, exit } = cmi.core;
    return { score: score.raw, status, suspendData, location, exit };
  }
  assert.ok(Math.abs(cmi.score.scaled * 100 - cmi.score.raw) < 1e-6, "the raw and scaled scores differ");
  const status = cmi.success_status === "unknown" ? cmi.completion_status : cmi.success_status;
  return { score: cmi.score.raw, status, suspendData, location: cmi.location, exit: cmi.exit };
}
