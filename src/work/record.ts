/** A student's work on one activity, as it is stored and exported. docs/reference/saved-work.md has both formats. */
import type { Question } from "./question.ts";

export const FORMAT = 2;

/** LaTeX for a maths blank, text for a text blank, or the places of choices as typed, from 0. */
export type Entry = string | number[];

export interface Response {
  typed: Entry;
  /** Absent until an attempt is used. */
  submitted?: Entry;
  attempts: number;
  /** What `submitted` earned. */
  credit: number;
  /** Its mark is on show, since nothing has changed after it was submitted. */
  checked: boolean;
  /** For shuffled choices: their places as typed, in the order shown. */
  order?: number[];
}

/** What a run of an activity gives to be saved, and starts from. */
export interface Attempt {
  /** From 1. The engine wraps it round at the number of variants. */
  variant: number;
  /** The credit of the present responses. */
  score: number;
  /** The edition that the rest belongs to. Format 1 lacks it. */
  question?: Question;
  /** That edition's revision. */
  revision: string;
  /** By the `variable` of each draw. */
  values?: Record<string, number | string>;
  /** One for each of the question's answers, or null for a typed tag. Format 1 has them only inside `state`. */
  responses?: (Response | null)[];
  /** The version of the engine that wrote `state`. */
  engine: string;
  /** The engine's changes to the document, as JSON. Absent until the student does something. */
  state?: string;
  /** The components that `state` names, as JSON. Format 1 lacks it. */
  outline?: string;
  /** The engine's full description of the variant, as JSON, where its number alone no longer gives `values`. */
  pinned?: string;
}

export interface WorkRecord extends Attempt {
  format: typeof FORMAT;
  lesson: string;
  key: string;
  best: number;
  /** In milliseconds since 1970, and greater with every change by the student. It is 0 until the first. */
  savedAt: number;
  /** The prints of the lesson's other questions at that time. None of them is a later edition of this one. */
  neighbours?: string[];
  /** Its lesson is hidden, so the course's index says nothing of it. */
  unlisted?: boolean;
  /** The edition of the course that was last searched for its question. */
  searched?: string;
  /** A question in another lesson got a copy. This stays in case its own question returns. */
  copied?: boolean;
}

/** A stored or imported value as a record of today's format, or nothing if it is damaged or of a later format. */
export function readRecord(value: unknown): WorkRecord | undefined {
  const record = Object(value) as Record<keyof WorkRecord, unknown>;
  const isSound =
    (record.format === 1 || record.format === FORMAT) &&
    [record.lesson, record.key, record.revision, record.engine].every(isText) &&
    [record.score, record.best].every((score) => isBetween(score, 0, 1)) &&
    isBetween(record.savedAt, 0, 1e15) &&
    isBetween(record.variant, 1, 1e15) &&
    Number.isInteger(record.variant) &&
    [record.state, record.outline, record.pinned].every((text) => text === undefined || isJsonObject(text)) &&
    (record.question === undefined || isQuestion(record.question)) &&
    (record.responses === undefined || isListOf(record.responses, (each) => each === null || isResponse(each))) &&
    (record.neighbours === undefined || isListOf(record.neighbours, isText));
  return isSound ? { ...(value as WorkRecord), format: FORMAT } : undefined;
}

export function addressOf({ lesson, key }: { lesson: string; key: string }): string {
  return JSON.stringify([lesson, key]);
}

/** Whether the student has done anything, beyond drawing a variant. */
export function holdsWork({ savedAt, best }: WorkRecord): boolean {
  return savedAt > 0 || best > 0;
}

/** Of two records of one question: the newer responses, and the better of the best scores. */
export function mergeRecords(stored: WorkRecord | undefined, arriving: WorkRecord): WorkRecord {
  const newer = stored && stored.savedAt >= arriving.savedAt && holdsWork(stored) ? stored : arriving;
  return { ...newer, best: Math.max(stored?.best ?? 0, arriving.best) };
}

function isQuestion(value: unknown): boolean {
  const { text, setup, answers, draws } = Object(value);
  const isTexts = (texts: unknown): boolean => texts === undefined || isListOf(texts, isText);
  return (
    [text, setup].every(isText) &&
    isListOf(answers, (each) => isText(Object(each).key) && isTexts(Object(each).choices)) &&
    isListOf(draws, (each) => isText(Object(each).variable) && isTexts(Object(each).options))
  );
}

function isResponse(value: unknown): boolean {
  const { typed, submitted = "", attempts } = Object(value);
  const isEntry = (entry: unknown): boolean => isText(entry) || isListOf(entry, Number.isInteger);
  return isEntry(typed) && isEntry(submitted) && isBetween(attempts, 0, 1e15);
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}

function isBetween(value: unknown, low: number, high: number): boolean {
  return typeof value === "number" && value >= low && value <= high;
}

function isJsonObject(text: unknown): boolean {
  try {
    return typeof text === "string" && JSON.parse(text).constructor === Object;
  } catch {
    return false;
  }
}
