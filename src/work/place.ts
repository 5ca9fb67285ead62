/** Finds where each record belongs in today's course, after lessons were renamed and questions edited or moved. */
import { readFormat1 } from "./format-1.ts";
import { matchAnswers } from "./match-answers.ts";
import { isEditionOf } from "./match-questions.ts";
import { printOf, type Question } from "./question.ts";
import { addressOf, holdsWork, mergeRecords, type WorkRecord } from "./record.ts";

/** A lesson in `doenet-assets/questions.json`. */
export interface LessonQuestions {
  url: string;
  aliases?: string[];
  /** A hidden lesson, which only its own page describes. */
  unlisted?: boolean;
  questions: [key: string, question: Question][];
}

/** No key has it, since an id has no spaces. */
const SET_ASIDE = " set aside ";

/** Starts the key of an activity that has no id. */
const MADE_KEY = "activity-";

interface Place {
  lesson: string;
  key: string;
  question: Question;
  print: string;
}

type Match = (record: WorkRecord, place: Place) => boolean;

export interface Placing {
  /** The records as they should now be stored. One that needs no change is the same object. */
  records: WorkRecord[];
  /** Those of the given records that belong to no activity of these lessons. They are kept all the same. */
  unplaced: Set<WorkRecord>;
}

/** Without `trustKeys`, a record needs more than its lesson and key to be placed. */
export function placeRecords(records: WorkRecord[], lessons: LessonQuestions[], { trustKeys = true } = {}): Placing {
  const placer = new Placer(records, lessons);
  const groups = new Map<string, WorkRecord[]>();
  for (const record of placer.loose()) groups.set(record.lesson, [...(groups.get(record.lesson) ?? []), record]);

  const homes = [...groups].map(([url, group]) => ({ group, ...placer.homeOf(url, group) }));
  for (const { group, places } of homes) {
    for (const match of [withSameKey(isIdentical), isIdentical, withSameKey(placer.isAlike), placer.isAlike]) {
      placer.assign(group, places, match);
    }
  }
  // A question that was moved to another lesson.
  for (const match of [withSameKey(isIdentical), isIdentical, withSameKey(placer.isAlike)]) {
    placer.assign(placer.loose().filter(mayLeaveLesson), placer.unworkedPlaces(), match);
  }
  // An id or a title says that it is the same activity, however it was rewritten.
  for (const { group, places, isSure } of trustKeys ? homes : []) {
    placer.assign(group, places, isSure ? withSameKey(() => true) : keepsAnAnswer);
  }
  return placer.result();
}

/** A hidden lesson is missing from the index, and not gone. */
function mayLeaveLesson(record: WorkRecord): boolean {
  return holdsWork(record) && !record.unlisted;
}

function withSameKey(match: Match): Match {
  return (record, place) => record.key === place.key && match(record, place);
}

function isIdentical(record: WorkRecord, place: Place): boolean {
  if (record.revision === place.question.revision) return true;
  return record.question !== undefined && cachedPrintOf(record.question) === place.print;
}

/** The same id or title, and some blank or choice in common. */
function keepsAnAnswer({ key, question }: WorkRecord, place: Place): boolean {
  return key === place.key && question !== undefined && matchAnswers(question, place.question).size > 0;
}

const prints = new WeakMap<Question, string>();

function cachedPrintOf(question: Question): string {
  prints.set(question, prints.get(question) ?? printOf(question));
  return prints.get(question) as string;
}

class Placer {
  readonly #records: WorkRecord[];
  readonly #lessons: LessonQuestions[];
  readonly #placesIn = new Map<string, Place[]>();
  readonly #placeAt = new Map<string, Place>();
  readonly #recordAt = new Map<string, WorkRecord>();
  /** Records that stand at their own question already. */
  readonly #settled = new Map<WorkRecord, Place>();
  readonly #assigned = new Map<WorkRecord, Place>();

  constructor(records: WorkRecord[], lessons: LessonQuestions[]) {
    this.#records = records;
    this.#lessons = lessons;
    for (const { url, questions } of lessons) {
      const places = questions.map(([key, question]) => ({ lesson: url, key, question, print: printOf(question) }));
      this.#placesIn.set(url, places);
      for (const place of places) this.#placeAt.set(addressOf(place), place);
    }
    for (const record of records) {
      const place = this.#placeAt.get(addressOf(record));
      this.#recordAt.set(addressOf(record), record);
      if (place && isIdentical(record, place)) this.#settled.set(record, place);
    }
  }

  loose(): WorkRecord[] {
    const isSpent = (record: WorkRecord): boolean => Boolean(record.copied) && !this.#placeAt.has(addressOf(record));
    return this.#records.filter(
      (record) => !this.#settled.has(record) && !this.#assigned.has(record) && !isSpent(record),
    );
  }

  unworkedPlaces(): Place[] {
    return [...this.#placeAt.values()].filter((place) => !this.#hasOwnWork(place));
  }

  /** The places of the lesson that these records' lesson has become. `isSure` unless it was only partly recognised. */
  homeOf(url: string, group: WorkRecord[]): { places: Place[]; isSure: boolean } {
    const named = this.#placesIn.has(url) ? url : this.#lessons.find(({ aliases }) => aliases?.includes(url))?.url;
    if (named !== undefined) return { places: this.#placesIn.get(named) ?? [], isSure: true };

    const worked = group.filter(holdsWork);
    const candidates = this.#lessons.filter(({ unlisted }) => unlisted || !group.some((record) => record.unlisted));
    const scored = candidates.map((lesson) => {
      const places = (this.#placesIn.get(lesson.url) ?? []).filter((place) => !this.#hasOwnWork(place));
      const countOf = (match: Match): number =>
        worked.filter((record) => places.some((place) => match(record, place))).length;
      const isCandidate = countOf((record, place) => this.#recalls(record, place)) > 0;
      return { places, found: isCandidate ? countOf((...pair) => this.#recalls(...pair) || this.isAlike(...pair)) : 0 };
    });
    const [best, second] = scored.sort((a, b) => b.found - a.found);
    const isRecognised = best && best.found > (second?.found ?? 0) && best.found * 2 >= worked.length;
    return isRecognised ? { places: best.places, isSure: best.found > 1 } : { places: [], isSure: false };
  }

  /** Pairs a record and a place only where neither has another match. */
  assign(records: WorkRecord[], places: Place[], match: Match): void {
    const taken = new Set(this.#assigned.values());
    const single = records.filter((record) => !this.#assigned.has(record));
    const matches = single.map((record) =>
      places.filter((place) => !taken.has(place) && match(record, place) && !wereNeighbours(record, place)),
    );
    for (const [at, record] of single.entries()) {
      const [place, ...others] = matches[at] ?? [];
      // A variant that was only drawn is no rival to work.
      const rivals = single.filter(
        (other, nth) =>
          other !== record && place && matches[nth]?.includes(place) && (holdsWork(other) || !holdsWork(record)),
      );
      if (place && others.length === 0 && rivals.length === 0) this.#assigned.set(record, place);
    }
  }

  readonly isAlike: Match = (record, place) => {
    if (record.question) return isEditionOf(record.question, place.question);
    // Keys are thin evidence. They can't outweigh an id, or a question that still stands where the record does.
    const mayBeRekeyed = [record, place].every(({ key }) => key.startsWith(MADE_KEY));
    if (record.key !== place.key && !mayBeRekeyed) return false;
    if (addressOf(record) !== addressOf(place) && this.#placeAt.has(addressOf(record))) return false;
    // Format 1 doesn't name its neighbours, but one that was on screen with it has a record too.
    const there = this.#recordAt.get(addressOf(place));
    const wasNeighbour = there && there !== record && !there.responses && there.lesson === record.lesson;
    return !wasNeighbour && readFormat1(record.state, place.question).recognised;
  };

  result(): Placing {
    const next = new Map<string, WorkRecord>();
    const put = (record: WorkRecord): void => {
      const there = next.get(addressOf(record));
      next.set(addressOf(record), there ? mergeRecords(there, record) : record);
    };
    for (const [record, place] of this.#settled) put(describedBy(record, place));
    for (const [record, place] of this.#assigned) {
      const { lesson, key } = place;
      const stays = addressOf(record) === addressOf(place);
      put(describedBy(stays ? record : { ...record, lesson, key, searched: undefined, unlisted: undefined }, place));
      const isAlias = this.#lessons.some(({ url, aliases }) => url === lesson && aliases?.includes(record.lesson));
      const mayReturn = lesson !== record.lesson && !isAlias && !this.#placeAt.has(addressOf(record));
      if (mayReturn) put({ ...record, copied: true });
    }
    const left = this.#records.filter((record) => !this.#settled.has(record) && !this.#assigned.has(record));
    for (const record of left) {
      // Its key may name another question now.
      const mustMove = next.has(addressOf(record)) || this.#placeAt.has(addressOf(record));
      put(mustMove ? { ...record, key: record.key + SET_ASIDE + record.savedAt } : record);
    }
    return { records: [...next.values()], unplaced: new Set(left.filter(({ copied }) => !copied)) };
  }

  #hasOwnWork(place: Place): boolean {
    const record = this.#recordAt.get(addressOf(place));
    return record !== undefined && holdsWork(record) && (this.#settled.has(record) || this.isAlike(record, place));
  }

  /** Whether a record of a lesson that is gone points to this place's lesson. Likeness alone needs its neighbours. */
  #recalls(record: WorkRecord, place: Place): boolean {
    if (isIdentical(record, place) || keepsAnAnswer(record, place)) return true;
    if (!this.isAlike(record, place)) return false;
    const { neighbours = [] } = record;
    const others = (this.#placesIn.get(place.lesson) ?? []).filter((other) => other !== place);
    const keptCompany = others.some(({ print }) => neighbours.includes(print));
    return (
      record.key === place.key || keptCompany || (record.question !== undefined && others.length === neighbours.length)
    );
  }
}

/** Two questions that stood in one lesson at one time are not editions of each other. */
function wereNeighbours(record: WorkRecord, place: Place): boolean {
  const isOwn = record.key === place.key && isIdentical(record, place);
  return !isOwn && (record.neighbours?.includes(place.print) ?? false);
}

/** A record of format 1 that fits today's question takes its description, so that it can follow later edits. */
function describedBy(record: WorkRecord, place: Place): WorkRecord {
  const { question } = place;
  const fits = !record.question && (isIdentical(record, place) || readFormat1(record.state, question).inPlace);
  const described = fits ? { ...record, question } : record;
  return described.copied ? { ...described, copied: undefined } : described;
}
