import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { idOf, readProgress, writeProgress } from "../../src/client/scorm/suspend-data.ts";
import { MOST_ENTRIES, MOST_GRADED } from "../../src/export/lms/scorm.ts";

const stored = JSON.parse(readFileSync(new URL("../fixtures/suspend-data/format-1.json", import.meta.url), "utf8"));
const idsOf = (count) => Array.from({ length: count }, (_, n) => idOf("big/", `q${n}`));

test("entries of format 1 open, whatever the course now holds", () => {
  assert.deepEqual(readProgress(stored.entries, []), {
    grade: 0.6111,
    entries: new Map([
      [idOf("rules/power-rule/", "term-by-term"), { best: 1, variant: 17 }],
      [idOf("rules/power-rule/", "cube"), { best: 0.5, variant: 1 }],
      [idOf("极限/", "问题"), { best: 1 / 3, variant: 1000 }],
      [idOf("", "graph"), { best: 0, variant: 4 }],
    ]),
  });
});

test("a row of format 1 opens, with every score and the latest variants", () => {
  const ids = idsOf(500);
  const { grade, entries } = readProgress(stored.row, ids);
  assert.equal(grade, 0.5);
  assert.deepEqual(
    ids.map((id) => entries.get(id)?.best ?? 0),
    ids.map((_, n) => (n % 5) / 4),
  );
  assert.deepEqual([entries.get(ids[6]).variant, entries.get(ids[499]).variant], [7, undefined]);
});

test("a row gives no score to another activity after one is inserted", () => {
  const ids = idsOf(500);
  const { grade, entries } = readProgress(stored.row, [idOf("big/", "new"), ...ids]);
  assert.equal(grade, 0.5);
  assert.equal(entries.has(idOf("big/", "new")), false);
  assert.ok(entries.size > 300);
  for (const [n, id] of ids.entries()) assert.ok([undefined, (n % 5) / 4].includes(entries.get(id)?.best));
});

test("it stays within 4,000 plain characters, and keeps every score to a sixtieth without raising one", () => {
  const all = idsOf(MOST_GRADED + 300);
  const sizes = fc.constantFrom(0, 1, MOST_ENTRIES, MOST_ENTRIES + 1, 1500, MOST_GRADED);
  const scores = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 1 });
  const holds = fc.property(sizes, fc.constantFrom(0, 300), scores, (graded, ungraded, bests) => {
    const scored = all.slice(0, graded);
    const entries = new Map(
      all
        .slice(0, graded + ungraded)
        .map((id, n) => [id, { best: n < graded ? bests[n % bests.length] : 0, variant: 1 + (n % 1000) }]),
    );
    const text = writeProgress({ grade: bests[0], entries }, scored);
    assert.match(text, /^[\w.-]{1,4000}$/);
    const read = readProgress(text, scored).entries;
    const named = entries.size <= MOST_ENTRIES;
    for (const id of scored) {
      const lost = entries.get(id).best - (read.get(id)?.best ?? 0);
      assert.ok(lost > -1e-7 && lost < (named ? 1 / 3600 : 1 / 60), `${lost}`);
      if (named) assert.equal(read.get(id).variant, entries.get(id).variant);
    }
  });
  fc.assert(holds, { seed: 7, numRuns: 60 });
});

test("text that was cut short gives its whole entries, and another format gives nothing", () => {
  assert.equal(readProgress(stored.entries.slice(0, -3), []).entries.size, 3);
  for (const foreign of ['{"page":3}', "d2.AAA..", "d1.", "d1.AAA..é"])
    assert.equal(readProgress(foreign, []), undefined);
});
