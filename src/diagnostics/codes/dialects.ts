export const DIALECT_CODES = {
  "unknown-directive": { severity: "warning", summary: "A MyST directive is unknown, so only its content is shown." },
  "unknown-role": { severity: "warning", summary: "A MyST role is unknown, so only its content is shown." },
  "unsupported-syntax": {
    severity: "warning",
    summary: "A Liquid tag, a shortcode, a citation or raw LaTeX is shown as typed.",
  },
} as const;
