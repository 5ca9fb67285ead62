/**
 * What an LMS keeps for a learner in `cmi.suspend_data`. Students' grades are stored in this format, so every later
 * version must read it, and `idOf` must never change. docs/reference/suspend-data.md describes it.
 */

/** SCORM 1.2 allows 4,096 characters and SCORM 2004's second edition 4,000. Past that, an LMS may drop the grade. */
const MOST_CHARACTERS = 4000;

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const ID_WIDTH = 6;
const ENTRY_WIDTH = ID_WIDTH + 4;
/** Halves, thirds, quarters, fifths and sixths are exact on both scales. */
const ENTRY_STEPS = 3600;
const ROW_STEPS = 60;
const GRADE_STEPS = 10_000;
const MOST_ENTRIES = Math.floor((MOST_CHARACTERS - "d1.AAA..".length) / ENTRY_WIDTH);

export interface Entry {
  /** From 0 to 1. */
  best: number;
  variant?: number;
}

export interface Progress {
  /** The highest score for the whole package so far, from 0 to 1. */
  grade: number;
  /** By `idOf`, the most recently changed first. */
  entries: Map<string, Entry>;
}

/** A lesson itself has the empty key. */
export function idOf(lesson: string, key: string): string {
  return digitsOf(numberFor(`${lesson}#${key}`), ID_WIDTH);
}

/** The 64-bit FNV-1a hash of the UTF-8 text, with its upper 36 bits folded on to its lower 36. */
export function numberFor(text: string): number {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return Number(BigInt.asUintN(36, hash ^ (hash >> 28n)));
}

/** `scored` holds the ids that count towards the grade, in the course's order. */
export function writeProgress({ grade, entries }: Progress, scored: string[]): string {
  const digitFor = (id: string): string => digitsOf(stepsIn(entries.get(id)?.best ?? 0, ROW_STEPS), 1);
  const row = entries.size > MOST_ENTRIES ? layoutOf(scored) + scored.map(digitFor).join("") : "";
  const head = `d1.${digitsOf(stepsIn(grade, GRADE_STEPS), 3)}.${row}.`;
  const room = Math.floor((MOST_CHARACTERS - head.length) / ENTRY_WIDTH);
  const written = [...entries]
    .filter(([, { variant }]) => !row || variant !== undefined)
    .slice(0, room)
    .map(([id, { best, variant = 0 }]) => {
      return id + digitsOf(stepsIn(best, ENTRY_STEPS), 2) + digitsOf(variant < DIGITS.length ** 2 ? variant : 0, 2);
    });
  return head + written.join("");
}

/** Gives nothing for text in another format. Of text that was cut short, it reads what is whole. */
export function readProgress(text: string, scored: string[]): Progress | undefined {
  if (text === "") return { grade: 0, entries: new Map() };
  const [, grade, row = "", list = ""] = /^d1\.([\w-]{3})\.([\w-]*)(?:\.([\w-]*))?$/.exec(text.trim()) ?? [];
  if (grade === undefined) return undefined;

  const entries = new Map<string, Entry>();
  for (let at = 0; at + ENTRY_WIDTH <= list.length; at += ENTRY_WIDTH) {
    const best = shareOf(list.slice(at + ID_WIDTH, at + ID_WIDTH + 2), ENTRY_STEPS);
    const variant = numberIn(list.slice(at + ID_WIDTH + 2, at + ENTRY_WIDTH));
    entries.set(list.slice(at, at + ID_WIDTH), variant ? { best, variant } : { best });
  }
  // The row goes by position, so it says nothing about a course whose activities have changed.
  const digits = row.startsWith(layoutOf(scored)) ? row.slice(ID_WIDTH) : "";
  for (const [place, id] of scored.slice(0, digits.length).entries()) {
    const best = shareOf(digits.charAt(place), ROW_STEPS);
    if (best > 0 && !entries.has(id)) entries.set(id, { best });
  }
  return { grade: shareOf(grade, GRADE_STEPS), entries };
}

function layoutOf(scored: string[]): string {
  return digitsOf(numberFor(scored.join("")), ID_WIDTH);
}

/** Rounds down, so that storing a score never raises it, but forgives the error of floating point. */
function stepsIn(share: number, steps: number): number {
  return Math.floor(Math.min(1, Math.max(0, share)) * steps + 1e-6);
}

function shareOf(digits: string, steps: number): number {
  return Math.min(1, numberIn(digits) / steps);
}

function digitsOf(value: number, width: number): string {
  const rest = width > 1 ? digitsOf(Math.floor(value / DIGITS.length), width - 1) : "";
  return rest + DIGITS.charAt(value % DIGITS.length);
}

function numberIn(digits: string): number {
  return [...digits].reduce((value, digit) => value * DIGITS.length + DIGITS.indexOf(digit), 0);
}
