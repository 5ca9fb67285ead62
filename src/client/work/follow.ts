/** Moves saved work to where its questions are now. The code and the data for that are fetched only after a change. */
import type { LessonQuestions, placeRecords } from "../../work/place.ts";
import { addressOf, holdsWork, type WorkRecord } from "../../work/record.ts";
import { host } from "../host.ts";
import { pageData, siteRoot } from "../page-data.ts";
import { pageQuestions } from "./page-questions.ts";
import { type CourseIndex, fetchCourseIndex, fetchJson } from "./scores.ts";
import { readRecords, rewriteRecords } from "./store.ts";

declare const PLACE_FILE: string;

const shared = window as { doenetFollowing?: Promise<CourseIndex | undefined> };

/** Runs once for all of a page's scripts, and never fails. Gives the course's index, if it had to fetch that. */
export function followQuestions(): Promise<CourseIndex | undefined> {
  shared.doenetFollowing ??= follow().catch(() => undefined);
  return shared.doenetFollowing;
}

/** The function that places records, and the course's questions to give it. */
export async function loadPlacing(): Promise<[typeof placeRecords, LessonQuestions[]]> {
  const [place, lessons] = await Promise.all([loadPlaceRecords(), fetchJson<LessonQuestions[]>("questions.json")]);
  return [place, pageData.unlisted ? [...lessons, thisLesson()] : lessons];
}

async function loadPlaceRecords(): Promise<typeof placeRecords> {
  return (await import(new URL(`doenet-assets/client/${PLACE_FILE}`, siteRoot).href)).placeRecords;
}

function thisLesson(): LessonQuestions {
  const { page, aliases, unlisted } = pageData;
  return { url: page, aliases, unlisted, questions: [...pageQuestions()] };
}

async function follow(): Promise<CourseIndex | undefined> {
  const records = await readRecords();
  if (records.length === 0) return undefined;
  // Without a connection, the page's own questions are still known.
  const course = await fetchCourseIndex().catch(() => undefined);
  if (course && records.some(isInDoubtFor(course))) await placeInCourse(course).catch(() => {});
  await placeInPage();
  return course;
}

function isInDoubtFor({ lessons, edition }: CourseIndex): (record: WorkRecord) => boolean {
  const revisions = new Map(
    lessons.flatMap(({ url, activities }) =>
      activities.map(({ key, revision }) => [addressOf({ lesson: url, key }), revision]),
    ),
  );
  for (const [key, { revision }] of pageQuestions()) revisions.set(addressOf({ lesson: pageData.page, key }), revision);
  return (record) => {
    if (record.question && revisions.get(addressOf(record)) === record.revision) return false;
    // No other page knows this one's questions, so no earlier search has seen them.
    const mayBelongHere = pageData.unlisted && record.lesson !== pageData.page && !record.copied;
    return mayBelongHere || record.searched !== edition;
  };
}

async function placeInCourse(course: CourseIndex): Promise<void> {
  const isInDoubt = isInDoubtFor(course);
  const [place, lessons] = await loadPlacing();
  const written = await rewriteRecords((records) =>
    place(records, lessons).records.map((each) => {
      return isInDoubt(each) && each.searched !== course.edition ? { ...each, searched: course.edition } : each;
    }),
  );
  reportToHost(written);
}

/** The page may be of another edition than the index, as when one of them comes from a cache. */
async function placeInPage(): Promise<void> {
  const lesson = thisLesson();
  const isOwn = (record: WorkRecord): boolean => [lesson.url, ...(lesson.aliases ?? [])].includes(record.lesson);
  const isAstray = (record: WorkRecord): boolean => record.lesson !== lesson.url || !pageQuestions().has(record.key);
  if (lesson.questions.length === 0 || !(await readRecords()).filter(isOwn).some(isAstray)) return;
  const place = await loadPlaceRecords();
  const written = await rewriteRecords((records) => [
    ...records.filter((record) => !isOwn(record)),
    ...place(records.filter(isOwn), [lesson]).records,
  ]);
  reportToHost(written);
}

/** A host knows scores by address, so it must hear of one that has moved before the student opens that activity. */
export function reportToHost(records: WorkRecord[]): void {
  for (const { lesson, key, score, best } of records.filter((record) => holdsWork(record) && !record.copied)) {
    const { best: known = 0, variant = 1 } = host?.recall?.(lesson, key) ?? {};
    if (best > known + 1e-3) host?.report?.({ lesson, key, graded: true, variant, score, best });
  }
}
