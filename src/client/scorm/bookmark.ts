/** What an LMS keeps as a learner's location: the lesson that was open, `#`, and the name of the browser's storage. */

const LONGEST_LOCATION = 255;
const STORAGE_SUFFIX = /#([\w-]{6})$/;

export interface Bookmark {
  lesson: string;
  /** Absent at a first launch, and where an earlier version wrote the location. */
  storage?: string;
}

export function readBookmark(location: string): Bookmark {
  return { lesson: location.replace(STORAGE_SUFFIX, ""), storage: STORAGE_SUFFIX.exec(location)?.[1] };
}

/** Leaves the lesson out if both don't fit. */
export function writeBookmark({ lesson, storage }: Required<Bookmark>): string {
  const whole = `${lesson}#${storage}`;
  return whole.length <= LONGEST_LOCATION ? whole : `#${storage}`;
}
