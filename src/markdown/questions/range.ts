/** The arithmetic of a range whose ends and step are plain numbers. */
import { constantValue, type Expression } from "./expressions/tree.ts";
import { refuse } from "./fault.ts";
import type { Range } from "./let-line.ts";

/** Steps that differ by less are the same one: `0.3 / 0.1` is not quite 3. */
const SLACK = 1e-9;

/** How many steps from the start `value` lies, if that is the same in every variant. */
export function stepsTo(value: Expression, { from, step }: Range): number | undefined {
  const [end, start, size] = [constantValue(value), constantValue(from), step ? constantValue(step) : 1];
  if (end === undefined || start === undefined || size === undefined) return undefined;
  const steps = (end - start) / size;
  return Math.abs(steps - Math.round(steps)) < SLACK ? Math.round(steps) : steps;
}

export function refuseEmptyRange(name: string, range: Range): void {
  const step = range.step && constantValue(range.step);
  if (step !== undefined && !(step > 0)) {
    refuse(
      `The step of ${name} must be above zero.`,
      "Write the smaller end first, as in 0..1 step 0.1.",
      "empty-range",
    );
  }
  const ends = [range.from, range.to].map(constantValue);
  if (!range.step && ends.some((end) => end !== undefined && !Number.isInteger(end))) {
    refuse(`The range of ${name} has no step, and its ends are not whole.`, "Add one, as in 0.1..0.9 step 0.1.");
  }
  const last = stepsTo(range.to, range);
  if (last === undefined) return;
  if (last < 0)
    refuse(`The range of ${name} is empty: it ends before it starts.`, "Write the smaller end first.", "empty-range");
  if (!(last < Number.MAX_SAFE_INTEGER)) refuse(`The range of ${name} has too many values.`, "Give it a larger step.");
  const excepted = range.except.map((value) => stepsTo(value, range) ?? -1);
  if (
    new Set(excepted.filter((steps) => Number.isInteger(steps) && steps >= 0 && steps <= last)).size > Math.floor(last)
  ) {
    refuse(
      `The range of ${name} is empty: every value is excepted.`,
      "Widen the range, or except less.",
      "empty-range",
    );
  }
}
