import assert from "node:assert/strict";
import { test } from "node:test";
import { convert } from "../../src/convert.ts";
import { SPELLINGS } from "./spellings.ts";

for (const [tool, rows] of Object.entries(SPELLINGS)) {
  for (const [what, theirs, ours] of rows) {
    test(`${tool}: ${what} gives the same result as our spelling`, () => {
      const expected = convert(ours);
      assert.deepEqual(expected.diagnostics, []);
      assert.deepEqual(convert(theirs), expected);
    });
  }
}
