import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Activity } from "../doenetml/activity.ts";
import type { Formulas } from "../html/typeset.ts";
import type { Labels } from "../labels/labels.ts";
import type { CourseSettings, MarkdownFile } from "./folder/types.ts";

/** A title as plain text, and as inline HTML with its maths typeset and no links. */
export interface Title {
  text: string;
  html: string;
}

export interface Heading {
  id: string;
  level: number;
  title: Title;
}

/** The words of one section, for search: no keys, no feedback, and nothing that is withheld. */
export interface SearchSection {
  /** Absent for what comes before the first heading. */
  heading?: { id: string; text: string };
  text: string;
}

/** Plain data, so that it can be cached. */
export interface RenderedLesson {
  html: string;
  doenetML: string;
  activities: Activity[];
  /** Without the heading that is the lesson's title. */
  headings: Heading[];
  search: SearchSection[];
  uses: { math: boolean; mermaid: boolean };
  /** What only rendering finds: TeX faults and invalid DoenetML. */
  diagnostics: Diagnostic[];
}

export interface Lesson {
  source: MarkdownFile;
  url: string;
  title: Title;
  /** The id of the heading that the lesson opens with, if that is its title. The rendered body leaves it out. */
  titleId?: string;
  /** Its place in the reading order. The home page, hidden lessons and drafts have none. */
  number?: number;
  lang: string;
  labels: Labels;
  /** The listed lessons that link here. Whole lessons would chain so deep that copying a course overflows the stack. */
  backlinks: Pick<Lesson, "url" | "title">[];
  /** A hash that changes whenever rendering it would give another result. */
  fingerprint: string;
}

/** A lesson with its tokens. A copy made by `structuredClone` is a plain `Lesson`. */
export interface LoadedLesson extends Lesson {
  /** Renders afresh on each call, and keeps nothing. */
  render(formulas?: Formulas): RenderedLesson;
  /** Frees most of its memory. Neither it nor its loader may be used again. */
  dropTokens(): void;
}

/** A lesson or a folder in the sidebar. Hidden and withheld lessons, and folders that hold only those, are left out. */
export interface OutlineEntry {
  title: Title;
  url: string;
  /** Absent for a folder with no index lesson. */
  lesson?: Lesson;
  collapsed: boolean;
  children: OutlineEntry[];
}

export interface IndexTerm {
  term: Title;
  mentions: { lesson: Lesson; id: string }[];
}

export interface Course {
  /** Absolute. */
  dir: string;
  preview: boolean;
  settings: CourseSettings;
  /** From `course.yml`, else the home page, else the folder's name. */
  title: string;
  labels: Labels;
  home?: Lesson;
  /** Every lesson that gets a page, in reading order, the home page and hidden lessons too. */
  lessons: Lesson[];
  hasActivities: boolean;
  /** Without the home page. */
  outline: OutlineEntry[];
  /** Sorted for the course's language. */
  terms: IndexTerm[];
  /** Files to copy, from URL to absolute path: `public/`, `customCss`, and what published lessons refer to. */
  files: Map<string, string>;
  /** DoenetML files to write without their withheld solutions, from URL to text. They are not among `files`. */
  cutFiles: Map<string, string>;
  /** The URLs of `customCss`. */
  stylesheets: string[];
  /** What its links looked for in the site around the course, and what they found, as `SiteLinks` describes. */
  siteLinks: { targets: string[]; urls: Record<string, string> };
  /** What reading, parsing and resolving found. Rendering a lesson finds more. */
  diagnostics: Diagnostic[];
}

export interface LoadedCourse extends Course {
  lessons: LoadedLesson[];
}
