export const QUESTION_CODES = {
  "invalid-blank": { severity: "error", summary: "A blank, a drop-down or one of their options can't be read." },
  "invalid-choices": {
    severity: "error",
    summary: "A list of choices has no right one, or an item that is no choice.",
  },
  "invalid-feedback": {
    severity: "error",
    summary: "Feedback has no answer above it, or a condition that can't be read.",
  },
  "invalid-variable": { severity: "error", summary: "A `let` line or a `{{= }}` can't be read." },
  "unknown-variable": { severity: "error", summary: "A name is used that nothing declares." },
  "circular-variable": { severity: "error", summary: "A variable is defined in terms of itself." },
  "empty-range": { severity: "error", summary: "A range has no value to draw." },
  "ambiguous-math": { severity: "warning", summary: "Maths in a key or a `let` line may have been meant another way." },
  "unfilled-variable": {
    severity: "warning",
    summary: "Text in a task looks meant to show a variable, but is shown as typed.",
  },
  "invalid-task": { severity: "error", summary: "An option of a task or a part has a value that it can't take." },
} as const;
