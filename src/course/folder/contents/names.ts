/** What a file's name says: whether it is a lesson, its place in the order, its URL and its title. */

export const LESSON_EXTENSIONS = [".md", ".markdown", ".qmd"];

const LESSON_EXTENSION = /\.(?:md|markdown|qmd)$/i;
const ORDERING_PREFIX = /^(?:\d{4}-\d\d-\d\d|\d+(?:\.\d+)*)(?:[\s_–—)、．-]|\.(?!\d))[\s_.–—-]*(?=.*\p{L})/u;

export function isLessonName(name: string): boolean {
  return LESSON_EXTENSION.test(name);
}

export function withoutExtension(name: string): string {
  return name.replace(LESSON_EXTENSION, "");
}

export function withoutPrefix(stem: string): string {
  return stem.replace(ORDERING_PREFIX, "");
}

/** Whether a file, or a folder above it, has a name that makes no page. */
export function isPartialPath(path: string): boolean {
  return /(?:^|\/)[_.]/.test(path);
}

/** A URL segment: the letters and digits of any script, in lower case, with hyphens for the rest. */
export function slugOf(stem: string): string {
  const words = folded(stem)
    .replace(/['’]/g, "")
    .match(/(?:[\p{L}\p{N}\p{M}_]|(?<=\d)\.(?=\d))+/gu);
  return words?.join("-") ?? "page";
}

export function titleOf(stem: string): string {
  const name = withoutPrefix(stem.normalize());
  // A name with spaces is already a title, and its hyphens are meant.
  if (/\s/.test(name) || !/\p{L}/u.test(name)) return name.replace(/\s+/g, " ").trim();
  const words = name.replace(/[-_]+/g, " ").trim();
  return words.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());
}

/** Equal for names that differ only in letter case, in how accents are composed, or in the kind of a space. */
export function folded(name: string): string {
  return name.normalize().toLowerCase().replace(/\s/g, " ");
}

let collator: Intl.Collator | undefined;

/** `2-x` before `10-x`, the same on every machine. */
export function naturalOrder(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true });
  return collator.compare(a, b) || (a < b ? -1 : Number(a > b));
}
