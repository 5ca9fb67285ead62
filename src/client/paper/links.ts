/** Makes the links between a site's pages into links within one document, and fills in page numbers. */
import { create } from "../dom.ts";
import { siteRoot } from "../page-data.ts";
import { idOf } from "../site/dom.ts";

interface Page {
  root: Element;
  /** Noted before anything moves to the back of the book. Ids repeat from one lesson to the next. */
  byId: Map<string, Element>;
}

/** By their URLs from the site's root. */
const pages = new Map<string, Page>();
const targets = new Map<HTMLAnchorElement, Element>();

export function standFor(url: string, root: Element): void {
  pages.set(url, { root, byId: new Map() });
}

export function linkTo(target: Element, ...content: (Node | string)[]): HTMLAnchorElement {
  const link = create("a", {}, ...content);
  targets.set(link, target);
  return link;
}

/** Call it while the page's address is that of the lesson in `root`. */
export function fixAddresses(root: Element): void {
  for (const link of root.querySelectorAll("a[href]")) {
    if (link instanceof HTMLAnchorElement) link.setAttribute("href", link.href);
  }
  for (const image of root.querySelectorAll("img")) {
    image.loading = "eager";
    image.setAttribute("src", image.src);
  }
  for (const page of pages.values()) {
    if (page.root === root) page.byId = new Map([...root.querySelectorAll("[id]")].map((each) => [each.id, each]));
  }
}

/** A link to something of the site's that the document lacks leads to the published site, or becomes plain text. */
export function anchorLinks(publicRoot: string | undefined): void {
  for (const link of document.querySelectorAll("a")) {
    if (link.origin !== siteRoot.origin) continue;
    const address = link.href.slice(siteRoot.href.length);
    const page = pages.get(
      idOf(`#${link.pathname.slice(siteRoot.pathname.length)}`).replace(/(^|\/)index\.html$/, "$1"),
    );
    const target = page?.byId.get(idOf(link.hash)) ?? page?.root;
    if (target?.isConnected) targets.set(link, target);
    else if (link.closest(".book-contents")) link.parentElement?.remove();
    else if (publicRoot) link.href = publicRoot + address;
    else link.removeAttribute("href");
  }

  const anchors = new Map<Element, string>();
  for (const [link, target] of targets) {
    if (!anchors.has(target)) anchors.set(target, nameFor(target, `place-${anchors.size + 1}`));
    link.href = `#${anchors.get(target)}`;
  }
}

/** The viewer's ids are unique already, and its styles use them. */
function nameFor(target: Element, name: string): string {
  if (!target.closest(".doenet-viewer") || !/^[\w-]+$/.test(target.id)) target.id = name;
  return target.id;
}

export function numberPages(numbers: Record<string, number>): boolean {
  let changed = false;
  for (const slot of document.querySelectorAll(".page-number")) {
    const number = `${numbers[slot.closest("a")?.hash.slice(1) ?? ""] ?? ""}`;
    changed ||= slot.textContent !== number;
    slot.textContent = number;
  }
  // The index names a page once, however often the term is on it.
  for (const link of document.querySelectorAll<HTMLElement>(".book-index a + a")) {
    link.classList.toggle("book-index-again", link.textContent === link.previousElementSibling?.textContent);
  }
  return changed;
}
