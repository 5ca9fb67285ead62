/** Tells from its title, its kind or its class whether something is a solution, or is meant for the author alone. */
import { distance } from "fastest-levenshtein";
import { LESSON_LABELS } from "../../labels/lesson.ts";

export type SolutionKind = "solution" | "answer";

export interface SolutionTitle {
  kind: SolutionKind;
  /** False where the title may be about solutions, as "Solutions of linear systems" is. */
  sure: boolean;
}

/** Tags, comments, entities and braces of attributes, which are no words of a title. */
const MARKUP = /<!--.*?-->|<\/?[a-z][^<>]*>|&#?\w+;|\{[#.][^{}]*\}|%%.*?%%/gis;
/** Chinese and Japanese have no spaces, so their words for a solution are looked for by name. */
const WORD = /解答|答案|答え|正解|\p{N}+|(?:(?!解答|答案|答え|正解)\p{L})+|[:：(—–]/gu;
const BREAK = /^[:：(—–]$/;
const NUMBER = /^(?:\p{N}+|[a-z]|[ivx]+)$/u;
const LONGEST_TITLE = 300;

/** In lower case and without accents, with the marks that set off the rest of a title as words of their own. */
function wordsOf(text: string): string[] {
  const plain = text
    .slice(0, LONGEST_TITLE)
    .replace(/&([a-z])(?:uml|acute|grave);/gi, "$1")
    .replace(MARKUP, " ");
  return (
    plain
      .normalize("NFKD")
      .replace(/[\u0300-\u036f]/g, "")
      .toLowerCase()
      .match(WORD) ?? []
  );
}

const setOf = (...texts: string[]): Set<string> => new Set(texts.flatMap((text) => text.split("\n")).flatMap(wordsOf));

const NAMES: Record<SolutionKind, Set<string>> = {
  solution: setOf(
    ...LESSON_LABELS.solution,
    `solutions soluciones solucionario corrigé corrigés Lösungen Loesung Loesungen Musterlösung Musterlösungen
    Musterloesung Lösungsweg Lösungsvorschlag Lösungsskizze soluzione soluzioni solução soluções oplossing решение 解答`,
  ),
  answer: setOf(
    ...LESSON_LABELS.answer,
    "answers respuestas réponses Antworten risposta resposta antwoord ответ 答案 答え 正解",
  ),
};
/** These mean a solution only with no other word beside them. */
const LONE_NAMES = setOf("sol soln sols solns ans Lsg key correction resolución Auflösung 解");

const MARK_SCHEME = /^mark(?:ing)? scheme$/;

/** What stands beside the word in a heading: "Worked solution to Exercise 2". */
const QUALIFIERS = setOf(
  ...(["problem", "exercise", "question", "activity", "part", "example", "hint"] as const).flatMap(
    (kind) => LESSON_LABELS[kind],
  ),
  `worked model sample full complete detailed final short correct possible suggested alternative another official first second
  st nd rd th key sketch outline explanation exercises problems questions parts hints task challenge quiz homework ex no
  box block cell callout content the an this to of for and with
  el la las los una del de al con completa correcta detallada posible propuesta ejercicios
  le les une du des au et avec complète détaillée proposée bonne éléments type exercices
  die der eine zu zur zum von für und mit ausführliche richtige mögliche vollständige Aufgaben`,
);
/** After the word, these make a term of it: "Solution sets". */
const TERMS = setOf("set sets space spaces curve curves concept concepts chemistry concentration format formats");
/** What a fold says to make a reader open it: "Click here to see the answer". */
const INVITATIONS = setOf(
  `show hide see view reveal check open expand toggle display click tap here is your me spoiler
  ver mostrar ocultar haz clic aquí para pulsa
  voir afficher masquer montrer cliquez cliquer ici pour
  anzeigen zeigen zeige einblenden ausblenden ansehen aufklappen klicken klicke hier`,
);

/**
 * Whether a title, as typed, heads a solution. Only a `fold` may invite a click, or mention the word in passing: over a
 * box in plain sight, "Check your answer" is advice. `labels` are the course's own words for the two kinds.
 */
export function readSolutionTitle(
  title: string,
  fold: boolean,
  labels: Record<string, string> = {},
): SolutionTitle | undefined {
  const words = wordsOf(title);
  const isFiller = (word: string) =>
    QUALIFIERS.has(word) || NUMBER.test(word) || BREAK.test(word) || (fold && INVITATIONS.has(word));
  for (const kind of ["solution", "answer"] as const) {
    const own = wordsOf(labels[kind] ?? "");
    const ownAt =
      own.length > 0 ? words.findIndex((_, index) => own.every((word, nth) => words[index + nth] === word)) : -1;
    const at = ownAt >= 0 ? ownAt : words.findIndex((word) => NAMES[kind].has(word));
    if (at < 0) continue;
    const after = words.slice(at + (ownAt >= 0 ? own.length : 1));
    if (TERMS.has(after[0] ?? "")) continue;
    const leads = words.slice(0, at).every(isFiller);
    const next = after.findIndex((word) => !isFiller(word));
    const ends = next < 0;
    const isSetOff = after.slice(0, Math.max(0, next)).some((word) => BREAK.test(word));
    if (leads && (ends || isSetOff)) return { kind, sure: ends || fold };
    if (fold && (leads || ends || isSetOff)) return { kind, sure: false };
  }
  const [first = "", ...rest] = words.filter((word) => LONE_NAMES.has(word) || !isFiller(word));
  const isLoneName = LONE_NAMES.has(first) || isSlipFor("solution", first) || isSlipFor("answer", first);
  const isNamed = rest.length === 0 ? isLoneName : MARK_SCHEME.test([first, ...rest].join(" "));
  return fold && isNamed ? { kind: "solution", sure: false } : undefined;
}

/** The kind of solution that a class, a tag or an unknown kind of block names, as `solution-box` and `soluton` do. */
export function solutionNamed(name: string, labels?: Record<string, string>): SolutionKind | undefined {
  const spaced = name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  const [first = "", ...rest] = wordsOf(spaced);
  if (first === "no") return undefined;
  if (/^(?:sol|soln|ans)$/.test(first) && rest.every((word) => NUMBER.test(word))) return "solution";
  const slip = (["solution", "answer"] as const).find((kind) => rest.length === 0 && isSlipFor(kind, first));
  return readSolutionTitle(spaced, false, labels)?.kind ?? slip;
}

const HIDING_NAME = /^(?:(?:content-)?hidden|private|secret|draft|(?:instructor|teacher)s?(?:[-_]?(?:notes?|only))?)$/i;

/** Whether a class or an unknown kind of block says that it is for the author alone. */
export function isHidingName(name: string): boolean {
  return HIDING_NAME.test(name) || isSlipFor("instructor", name.toLowerCase());
}

function isSlipFor(word: string, typed: string): boolean {
  const sameLetters = typed.length === word.length && [...typed].sort().join("") === [...word].sort().join("");
  return typed[0] === word[0] && distance(typed, word) <= (sameLetters ? 2 : 1);
}
