export const LANGUAGES = ["en", "es", "fr", "de"] as const;

/** One label in each of `LANGUAGES`. A `{name}` in it is filled in where the label is used. */
export type Translations = readonly [en: string, es: string, fr: string, de: string];

export function fillLabel(label: string, values: Record<string, string | number>): string {
  return label.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}
