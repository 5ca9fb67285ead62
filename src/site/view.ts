/** The variables of a layout. Instructors' own layouts read them, so a name here never changes. */
import type { Heading, Title } from "../course/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Labels } from "../labels/labels.ts";

export interface Link {
  title: Title;
  /** Relative to the page, and percent-encoded. */
  href: string;
}

export interface NavEntry extends Link {
  /** From the site's root. */
  url: string;
  number?: number;
  description?: string;
  current: boolean;
  /** A draft or an unreleased lesson, in the preview. */
  withheld: boolean;
  /** Stands for lessons that a long list leaves out, and leads to the list of all lessons. */
  gap: boolean;
  folder: boolean;
  open: boolean;
  /** In the sidebar of a big course, empty unless the page is in this folder. */
  children: NavEntry[];
}

export interface TermGroup {
  letter: string;
  terms: { title: Title; mentions: (Link & { more: string[] })[] }[];
}

/** What every page has. */
export interface Frame {
  /** From the site's root, not percent-encoded. */
  url: string;
  /** The relative URL of the site's root, ending in a slash. */
  root: string;
  title: Title;
  description?: string;
  lang: string;
  dir: "ltr" | "rtl";
  labels: Labels;
  preview: boolean;
  course: { title: string; lang: string };
  /** The page's public address, if `course.yml` gives the site's. */
  canonical?: string;
  icon?: string;
  stylesheets: string[];
  sidebar: NavEntry[];
  /** The links under the lessons in the sidebar. */
  tools: (Link & { current: boolean })[];
  breadcrumbs: Link[];
  previous?: Link;
  next?: Link;
}

/** What surrounds a lesson's body. It is known without rendering the lesson. */
export interface LessonFrame extends Frame {
  /** The layout that the front matter asks for. */
  layout?: string;
  /** The front matter's other keys. */
  data: Record<string, unknown>;
  /** Such as "Lesson 3". */
  number?: string;
  /** The id of the heading that gave the title, which links may name. */
  titleId?: string;
  unlisted: boolean;
  withheldAs?: "draft" | "unreleased";
  editUrl?: string;
  backlinks: Link[];
}

export interface PageView extends Frame, Partial<Omit<LessonFrame, keyof Frame>> {
  /** The name of its template, without `.njk`. */
  kind: "lesson" | "contents" | "terms" | "progress" | "404";
  /** The page's `<script>` tags, as HTML for its head. */
  scripts: string;
  /** A lesson's body, as HTML. */
  content?: string;
  toc?: Heading[];
  diagnostics?: Diagnostic[];
  /** On a page that runs the viewer. */
  viewer?: { licence: string; source: string };
  /** The lessons that a contents page lists. */
  entries?: NavEntry[];
  termGroups?: TermGroup[];
}
