/** The course's index page: terms under their first letters, each with the lessons that mention it. */
import type { Course, IndexTerm } from "../course/types.ts";
import { relativeUrl } from "../course/urls.ts";
import type { TermGroup } from "./view.ts";

export function termGroupsOf(course: Course, from: string): TermGroup[] {
  const collator = collatorFor(course.settings.lang);
  const groups: TermGroup[] = [];
  for (const { term, mentions } of course.terms) {
    const letter = initialOf(term.text, collator);
    // Terms that start with a sign or a digit sort to either end, and share one group.
    let group = letter === "#" ? groups.find((each) => each.letter === "#") : groups.at(-1);
    if (!group || collator.compare(group.letter, letter) !== 0) {
      group = { letter, terms: [] };
      groups.push(group);
    }
    group.terms.push({ title: term, mentions: linksByLesson(mentions, from) });
  }
  return groups;
}

function collatorFor(lang: string): Intl.Collator {
  try {
    return new Intl.Collator(lang, { sensitivity: "base" });
  } catch {
    return new Intl.Collator("en", { sensitivity: "base" });
  }
}

/** An accent is dropped unless the language makes it a letter of its own: É goes under E, but Spanish Ñ stays. */
function initialOf(text: string, collator: Intl.Collator): string {
  const letter = /^\p{L}\p{M}*/u.exec(text)?.[0].toUpperCase();
  if (!letter) return "#";
  const bare = letter.normalize("NFD").replace(/\p{M}/gu, "").normalize("NFC");
  return collator.compare(letter, bare) === 0 ? bare : letter;
}

function linksByLesson(mentions: IndexTerm["mentions"], from: string): TermGroup["terms"][number]["mentions"] {
  const links = new Map<string, TermGroup["terms"][number]["mentions"][number]>();
  for (const { lesson, id } of mentions) {
    const href = relativeUrl(from, lesson.url, id);
    const first = links.get(lesson.url);
    if (first) first.more.push(href);
    else links.set(lesson.url, { title: lesson.title, href, more: [] });
  }
  return [...links.values()];
}
