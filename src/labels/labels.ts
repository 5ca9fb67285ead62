import { ACTIVITY_LABELS } from "./activity.ts";
import { EXPORT_LABELS } from "./export.ts";
import { LESSON_LABELS } from "./lesson.ts";
import { SITE_LABELS } from "./site.ts";
import { LANGUAGES, type Translations } from "./translations.ts";

export const LABELS = {
  ...LESSON_LABELS,
  ...SITE_LABELS,
  ...ACTIVITY_LABELS,
  ...EXPORT_LABELS,
} satisfies Record<string, Translations>;

export type Labels = Record<keyof typeof LABELS, string>;

/** The labels for a language tag such as `fr-CA`, in English where there is no translation. */
export function labelsFor(lang: string, overrides: Record<string, string> = {}): Labels {
  const primary = lang.toLowerCase().split(/[-_]/)[0];
  const column = Math.max(0, (LANGUAGES as readonly unknown[]).indexOf(primary));
  const entries = Object.entries<Translations>(LABELS).map(([key, texts]) => [key, overrides[key] ?? texts[column]]);
  return Object.fromEntries(entries);
}
