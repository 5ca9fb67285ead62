/** The sidebar, the breadcrumbs and the lists of lessons, as seen from one page. */
import type { Course } from "../course/types.ts";
import { relativeUrl } from "../course/urls.ts";
import { type Destination, type OutlineNode, plainTitle, planOf } from "./plan.ts";
import type { Link, NavEntry } from "./view.ts";

/** The most siblings that the sidebar of a big course shows at one level. */
const WINDOW = 60;

export function linkTo({ title, url }: Destination, from: string): Link {
  return { title, href: relativeUrl(from, url) };
}

/**
 * A whole sidebar in every page would make the site's size quadratic. So in a big course it holds only the folders
 * around the page. Any other folder links to its own page, whose sidebar holds that folder's lessons.
 */
export function sidebarOf(course: Course, url: string): NavEntry[] {
  const { outline, nodes, big, pages } = planOf(course);
  const trail = trailTo(nodes.get(url));

  const gapAt = (node?: OutlineNode): NavEntry[] => {
    if (!node) return [];
    const href = relativeUrl(url, pages.contents ?? "", `to-${node.url}`);
    const title = plainTitle(course.labels.allLessons);
    return [
      { url: "", href, title, gap: true, current: false, withheld: false, folder: false, open: false, children: [] },
    ];
  };

  const level = (siblings: OutlineNode[], depth: number): NavEntry[] => {
    const centred = (trail[depth]?.position ?? 0) - WINDOW / 2;
    const start = big ? Math.max(0, Math.min(centred, siblings.length - WINDOW)) : 0;
    const end = big ? start + WINDOW : siblings.length;
    const entries = siblings.slice(start, end).map((node) => {
      const around = node === trail[depth];
      const children = around || !big ? level(node.children, depth + 1) : [];
      return { ...entryOf(node, url), open: around || (!big && !node.collapsed), children };
    });
    return [...gapAt(siblings[start - 1]), ...entries, ...gapAt(siblings[end])];
  };

  return level(outline, 0);
}

/** Every lesson under `nodes`, for a contents page. */
export function contentsOf(nodes: OutlineNode[], from: string): NavEntry[] {
  return nodes.map((node) => ({
    ...entryOf(node, from),
    description: node.lesson?.source.frontMatter.description,
    children: contentsOf(node.children, from),
  }));
}

/** The way down to a page, without the page itself. */
export function breadcrumbsOf(course: Course, url: string, homeLabel: string): Link[] {
  if (url === "") return [];
  const home = { title: plainTitle(homeLabel), url: "" };
  return [home, ...trailTo(planOf(course).nodes.get(url)?.parent)].map((each) => linkTo(each, url));
}

export function neighboursOf(course: Course, url: string): { previous?: Link; next?: Link } {
  const { nodes, outline } = planOf(course);
  const first = outline[0]?.lesson ? outline[0] : outline[0]?.next;
  const { previous, next } = url === "" ? { previous: undefined, next: first } : (nodes.get(url) ?? {});
  return { previous: previous && linkTo(previous, url), next: next && linkTo(next, url) };
}

function trailTo(node?: OutlineNode): OutlineNode[] {
  return node ? [...trailTo(node.parent), node] : [];
}

function entryOf(node: OutlineNode, from: string): NavEntry {
  return {
    title: node.title,
    href: relativeUrl(from, node.url),
    url: node.url,
    number: node.lesson?.number,
    current: node.url === from,
    withheld: node.lesson?.source.withheldAs !== undefined,
    gap: false,
    folder: node.children.length > 0,
    open: true,
    children: [],
  };
}
