/** Asks Pagefind, which is loaded when the dialog first opens, and lists what it finds. */
import { siteRoot } from "../page-data.ts";
import { create, label } from "./dom.ts";
import { servedUrl } from "./links.ts";

const PAGES_AT_ONCE = 6;
const SECTIONS_PER_PAGE = 3;

interface Section {
  title: string;
  url: string;
  excerpt: string;
  locations: number[];
  anchor?: unknown;
}

interface Page {
  url: string;
  meta: { title?: string };
  sub_results: Section[];
}

interface Hit {
  data(): Promise<Page>;
}

interface Pagefind {
  options(options: { baseUrl: string; excerptLength: number }): Promise<void>;
  /** Gives null if a later search has overtaken this one. */
  debouncedSearch(query: string, options: object, pauseMs: number): Promise<{ results: Hit[] } | null>;
}

let pagefind: Promise<Pagefind> | undefined;
let failures = 0;

async function loadPagefind(): Promise<Pagefind> {
  // A browser remembers a failed import, so each new try needs a URL of its own.
  const url = new URL(`doenet-assets/search/pagefind.js${failures ? `?${failures}` : ""}`, siteRoot);
  const loaded: Pagefind = await import(url.href);
  await loaded.options({ baseUrl: siteRoot.pathname, excerptLength: 22 });
  return loaded;
}

export function createResults(dialog: Element): { show(query: string): void } {
  const status = dialog.querySelector(".search-status") as HTMLElement;
  const list = dialog.querySelector(".search-results") as HTMLElement;
  const more = dialog.querySelector(".search-more") as HTMLElement;
  let hits: Hit[] = [];
  let latest = 0;

  async function listHits(count: number, message: string): Promise<void> {
    const request = latest;
    const pages = await Promise.all(hits.slice(0, count).map((hit) => hit.data()));
    if (request !== latest) return;
    list.replaceChildren(...pages.map(pageItem));
    more.hidden = hits.length <= count;
    status.textContent = message;
  }

  async function search(query: string): Promise<void> {
    const request = ++latest;
    pagefind ??= loadPagefind();
    const engine = await pagefind;
    const found = query ? await engine.debouncedSearch(query, {}, 120) : { results: [] };
    if (!found || request !== latest) return;
    hits = found.results;
    const message =
      hits.length > 0 ? label("searchResults", { count: hits.length }) : label("searchNothing", { query });
    await listHits(PAGES_AT_ONCE, query && message);
  }

  function fail(): void {
    pagefind = undefined;
    failures++;
    hits = [];
    listHits(0, label("searchFailed"));
  }

  more.addEventListener("click", async () => {
    const shown = list.childElementCount;
    await listHits(shown + PAGES_AT_ONCE, status.textContent).catch(fail);
    list.children[shown]?.querySelector("a")?.focus();
  });
  return { show: (query) => void search(query.trim()).catch(fail) };
}

function pageItem({ url, meta, sub_results }: Page): HTMLElement {
  const opening = sub_results.find(({ anchor }) => !anchor);
  const sections = sub_results.filter(({ anchor }) => anchor);
  const best = sections.toSorted((a, b) => b.locations.length - a.locations.length).slice(0, SECTIONS_PER_PAGE);
  const links = sections.filter((each) => best.includes(each)).map((each) => link(each.url, each.title, each.excerpt));
  return create("li", {}, link(url, meta.title ?? "", opening?.excerpt), ...links);
}

function link(url: string, title: string, excerpt?: string): HTMLElement {
  const parts = excerpt ? [create("span", {}, ...highlighted(excerpt))] : [];
  return create("a", { href: servedUrl(url).href }, create("strong", {}, title), ...parts);
}

/** Pagefind escapes `<` and `>` in an excerpt, but not `&`, so the excerpt cannot be read as HTML. */
function highlighted(excerpt: string): (Node | string)[] {
  return excerpt
    .split(/<\/?mark>/)
    .map((piece) => piece.replaceAll("&lt;", "<").replaceAll("&gt;", ">"))
    .map((text, index) => (index % 2 ? create("mark", {}, text) : text));
}
