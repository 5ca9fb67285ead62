export const ENGINE_CODES = {
  "invalid-doenetml": {
    severity: "error",
    summary: "DoenetML has a syntax error, or a tag or an attribute that Doenet lacks.",
  },
  "old-doenetml": { severity: "error", summary: "DoenetML is written for version 0.6." },
  "ignored-doenetml": { severity: "warning", summary: "Doenet would silently skip an attribute or an element." },
  "doenet-error": { severity: "error", summary: "The engine reports an error when it runs the activity." },
  "doenet-warning": { severity: "warning", summary: "The engine reports a warning when it runs the activity." },
  "key-rejected": { severity: "error", summary: "The author's own key does not get full credit." },
  "key-undefined": { severity: "error", summary: "A key is infinite or undefined in some variant." },
  "accepts-anything": { severity: "error", summary: "A plainly wrong response gets full credit." },
  "duplicate-choices": { severity: "error", summary: "Two choices read the same in some variant." },
  "example-failed": { severity: "error", summary: "An `accept` or `reject` example on a blank does not hold." },
  "activity-too-heavy": { severity: "error", summary: "An activity passes the limit on time or memory." },
} as const;
