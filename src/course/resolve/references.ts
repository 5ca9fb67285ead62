import { distance } from "fastest-levenshtein";
import type { Token } from "markdown-it";
import type { Code } from "../../diagnostics/codes.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { Labels } from "../../labels/labels.ts";
import { labelOf, numberOf } from "../../markdown/captions.ts";
import { slugOf } from "../../markdown/syntax/headings.ts";
import { type Link, metaOf, placeOf, type Target } from "../../markdown/tokens.ts";
import type { Page } from "./page.ts";

/** A page as links see it. */
export interface LinkedPage {
  url: string;
  title: string;
  page: Page;
}

export interface LinkProblem {
  code: Code;
  message: string;
  hint: string;
}

/** Where a link leads: to a lesson, a folder or a file, or nowhere. An unreleased lesson is nowhere, but no fault. */
export type Destination =
  | { to: LinkedPage }
  | { folderUrl: string }
  | { href: string }
  | { problem: LinkProblem }
  | { unreleased: true }
  | { leftOut: true };

/** What a page's links can reach. */
export interface LinkScope {
  /** The targets with an id that the author chose, in every page. */
  ids: Map<string, { target: Target; to: LinkedPage }>;
  isUnreleasedId(id: string): boolean;
  locate(link: Link, token: Token, from: LinkedPage): Destination;
  /** How one page links to another. */
  address(from: LinkedPage, url: string, anchor?: string): { href?: string; leftOut?: boolean };
}

/** Sets `resolved` on each link of a page. Returns the other pages that it links to. */
export function resolveLinks(
  from: LinkedPage,
  scope: LinkScope,
  labels: Labels,
  diagnostics: Diagnostic[],
): Set<LinkedPage> {
  const linked = new Set<LinkedPage>();
  for (const token of from.page.links) {
    const link = metaOf(token).link as Link;
    const { to, target, href, leftOut, folderUrl, problem } = follow(link, token, from, scope);
    if (problem) diagnostics.push(diagnose(problem.code, placeOf(token), problem.message, problem.hint));
    if (to && to !== from) linked.add(to);
    const url = to?.url ?? folderUrl;
    link.resolved = {
      ...(url === undefined ? { href, leftOut } : scope.address(from, url, target?.id)),
      ...(to && { label: labelFor(link, to, target, labels), target, samePage: to === from }),
    };
  }
  return linked;
}

interface Followed {
  to?: LinkedPage;
  target?: Target;
  href?: string;
  leftOut?: true;
  folderUrl?: string;
  problem?: LinkProblem;
}

function follow(link: Link, token: Token, from: LinkedPage, scope: LinkScope): Followed {
  if (link.by === "id") return followId(link.to, link, from, scope);
  if (link.to === "") {
    const { anchor = "top" } = link;
    return anchor === "top" && !from.page.byId.has(anchor) ? { to: from } : followId(anchor, link, from, scope);
  }
  const destination = scope.locate(link, token, from);
  if ("unreleased" in destination) return {};
  // MyST lets a link name an id with no `#`.
  const byId = "problem" in destination && token.type === "link_open" ? scope.ids.get(link.to) : undefined;
  if (byId || !("to" in destination) || link.anchor === undefined) return byId ?? destination;
  const { to } = destination;
  const target = findAnchor(to.page, link.anchor);
  if (target) return { to, target };
  const hint = didYouMean(link.anchor, to.page.byId.keys(), "Check it against that lesson's headings and ids.");
  return {
    to,
    problem: { code: "broken-link", message: `"${to.title}" has no heading or id "${link.anchor}".`, hint },
  };
}

function followId(id: string, link: Link, from: LinkedPage, scope: LinkScope): Followed {
  const own = from.page.byId.get(id);
  if (own && (own.explicit || !link.tentative)) return { to: from, target: own };
  const elsewhere = scope.ids.get(id);
  if (elsewhere) return elsewhere;
  if (link.tentative && !isSlip(id, scope)) return {};
  const alike = findAnchor(from.page, id);
  if (alike) return { to: from, target: alike };
  if (scope.isUnreleasedId(id)) return {};
  const hint = didYouMean(
    id,
    [...scope.ids.keys(), ...from.page.byId.keys()],
    `Put {#${id}} after a block, a heading or a formula.`,
  );
  return { problem: { code: "unknown-reference", message: `Nothing has the id "${id}".`, hint } };
}

/** `@someone` is ordinary text, unless it is within a keystroke or two of an id. */
function isSlip(id: string, { ids }: LinkScope): boolean {
  return (
    id.length > 3 &&
    [...ids.keys()].some(
      (each) => Math.abs(each.length - id.length) <= 1 && distance(id, each) <= (id.length > 5 ? 2 : 1),
    )
  );
}

const loosely = new WeakMap<Page, Map<string, Target>>();

/** By its id, or else by its heading's words in any letter case. */
function findAnchor(page: Page, anchor: string): Target | undefined {
  const exact = page.byId.get(anchor);
  if (exact) return exact;
  if (!loosely.has(page)) {
    const targets = [...page.byId.values()].reverse();
    const byText = targets
      .filter(({ kind }) => kind === "heading")
      .map((target) => [looseKey(target.text), target] as const);
    loosely.set(page, new Map([...byText, ...targets.map((target) => [looseKey(target.id), target] as const)]));
  }
  return loosely.get(page)?.get(looseKey(anchor));
}

/** Tools differ in what they do with punctuation, so only letters and digits count. */
function looseKey(text = ""): string {
  return slugOf(text).replace(/[-_]/g, "");
}

function labelFor(link: Link, to: LinkedPage, target: Target | undefined, labels: Labels): string {
  if (link.by === "name" && !target?.number) {
    return [link.to, link.anchor?.startsWith("^") ? "" : link.anchor].filter(Boolean).join(" › ") || link.typed;
  }
  if (!target) return to.title || link.typed;
  if (target.ordinal && !target.text) return `${labels.part} ${target.ordinal}`;
  const number = numberOf(target);
  if (number && link.show) return link.show === "number" ? number : `(${number})`;
  return (number ? "" : target.text) || labelOf(target, labels) || to.title || link.typed;
}
