/** What all pages share, worked out once for a course so that a page costs the same in a course of any size. */
import type { Course, Lesson, OutlineEntry, Title } from "../course/types.ts";
import { outputPathOf } from "../course/urls.ts";
import { escapeHtml } from "../html/escape.ts";

/** Up to this many entries, every page holds the whole sidebar. */
const WHOLE_SIDEBAR = 80;

export interface OutlineNode {
  title: Title;
  url: string;
  /** Absent for a folder whose page is generated. */
  lesson?: Lesson;
  collapsed: boolean;
  parent?: OutlineNode;
  /** Its place among its siblings. */
  position: number;
  children: OutlineNode[];
  previous?: Destination;
  next?: Destination;
}

export type Destination = Pick<OutlineNode, "title" | "url">;

export interface Plan {
  outline: OutlineNode[];
  /** In reading order. */
  nodes: Map<string, OutlineNode>;
  /** Whether the sidebar is too long to repeat in every page. */
  big: boolean;
  /** The URLs of the generated pages that this course gets. */
  pages: { home?: string; contents?: string; terms?: string; progress?: string; notFound?: string };
}

const plans = new WeakMap<Course, Plan>();

export function planOf(course: Course): Plan {
  const plan = plans.get(course) ?? makePlan(course);
  plans.set(course, plan);
  return plan;
}

export function plainTitle(text: string): Title {
  return { text, html: escapeHtml(text) };
}

function makePlan(course: Course): Plan {
  const urls = freeUrls(course);
  const home = urls.claim("");
  const nodes = new Map<string, OutlineNode>();
  const place = (entries: OutlineEntry[], parent?: OutlineNode): OutlineNode[] =>
    entries.map(({ title, url, lesson, collapsed, children }, position) => {
      const ownUrl = lesson ? url : urls.claimNear(url);
      const node: OutlineNode = { title, url: ownUrl, lesson, collapsed, parent, position, children: [] };
      nodes.set(node.url, node);
      node.children = place(children, node);
      return node;
    });
  const outline = place(course.outline);
  linkNeighbours(course, [...nodes.values()]);

  const big = nodes.size > WHOLE_SIDEBAR;
  const pages = {
    home,
    contents: big ? (home ?? urls.claimNear("contents/")) : undefined,
    terms: course.terms.length > 0 ? urls.claimNear("course-index/") : undefined,
    progress: course.hasActivities ? urls.claimNear("progress/") : undefined,
    notFound: urls.claim("404.html"),
  };
  return { outline, nodes, big, pages };
}

/** "Previous" and "next" pass over generated folder pages, which have nothing to read. */
function linkNeighbours(course: Course, nodes: OutlineNode[]): void {
  let previous: Destination = { title: course.home?.title ?? plainTitle(course.title), url: "" };
  for (const node of nodes) {
    node.previous = previous;
    if (node.lesson) previous = node;
  }
  let next: Destination | undefined;
  for (const node of nodes.toReversed()) {
    node.next = next;
    if (node.lesson) next = node;
  }
}

/** Hands out URLs that no lesson or copied file has, even on a disk that ignores letter case. */
function freeUrls(course: Course) {
  const pathOf = (url: string): string => outputPathOf(url).toLowerCase();
  const taken = new Set([...course.lessons.map(({ url }) => url), ...course.files.keys()].map(pathOf));

  function claim(url: string): string | undefined {
    const fileInTheWay = url.endsWith("/") && taken.has(pathOf(url.slice(0, -1)));
    if (fileInTheWay || taken.has(pathOf(url))) return undefined;
    taken.add(pathOf(url));
    return url;
  }

  function claimNear(url: string): string {
    let claimed = claim(url);
    for (let n = 2; claimed === undefined; n++) claimed = claim(`${url.replace(/\/$/, "")}-${n}/`);
    return claimed;
  }

  return { claim, claimNear };
}
