/** How an exported package steers the page: its script sets `window.doenetHost` before ours run. */
export interface Host {
  /** Saved work is kept apart for each learner. */
  learner?: string;
  /** Names the saved work in place of the site's address, which changes when a package is replaced. */
  storage?: string;
  /** What the host remembers of an activity. The variant counts only where this browser holds no responses. */
  recall?(lesson: string, key: string): { variant?: number; best?: number } | undefined;
  /** Hears of each activity that starts or is given earlier work, and of every change of its score or variant. */
  report?(result: ActivityResult): void;
  /** Runs every activity at once, in this variant unless `recall` gives another, with no saved work or controls. */
  print?: { variant: number };
}

export interface ActivityResult {
  /** The lesson's URL from the site's root, as in `course.json`. */
  lesson: string;
  key: string;
  graded: boolean;
  /** From 1 to the number of variants. */
  variant: number;
  score: number;
  best: number;
}

export const host: Host | undefined = (window as { doenetHost?: Host }).doenetHost;
