/** Loads the folders that a big course's sidebar leaves out, and keeps the sidebar as it was from page to page. */
import { siteRoot } from "../page-data.ts";
import { nameFormulas } from "./formula-names.ts";
import { fetchPage } from "./links.ts";
import { recall, remember } from "./preferences.ts";

const keyFor = (what = ""): string => `doenet-sidebar:${siteRoot.pathname}:${what}`;

export function setUpSidebar(): void {
  const sidebar = document.getElementById("doenet-sidebar");
  if (!sidebar) return;

  restoreFolders(sidebar);
  sidebar.scrollTop = Number(recall("sessionStorage", keyFor("#scroll")));
  revealCurrent(sidebar);
  addEventListener("pagehide", () => remember("sessionStorage", keyFor("#scroll"), String(sidebar.scrollTop)));

  // Only a click says what the reader wants: `toggle` also fires for a folder that the page opened.
  sidebar.addEventListener("click", ({ target }) => {
    const folder = (target as Element).closest("summary")?.parentElement;
    if (!(folder instanceof HTMLDetailsElement)) return;
    remember("sessionStorage", keyFor(folder.dataset.folder), folder.open ? "closed" : "open");
    // If the list cannot be had, the folder's own page has it.
    if (!folder.open) fill(folder).catch(() => location.assign(linkOf(folder).href));
  });
  sidebar.addEventListener("toggle", () => revealCurrent(sidebar));

  // On a phone the menu covers the page, so it must not stay open once the keyboard has left it or the window grows.
  const closeMenu = (): void => void (sidebar.popover && sidebar.togglePopover(false));
  document.querySelector(".page")?.addEventListener("focusin", closeMenu);
  matchMedia("(min-width: 56rem)").addEventListener("change", closeMenu);
}

function linkOf(folder: Element): HTMLAnchorElement {
  return folder.previousElementSibling as HTMLAnchorElement;
}

function restoreFolders(within: Element): void {
  for (const folder of within.querySelectorAll<HTMLDetailsElement>(".nav-folder > details")) {
    const choice = recall("sessionStorage", keyFor(folder.dataset.folder));
    if (choice === null || folder.parentElement?.querySelector("[aria-current]")) continue;
    folder.open = choice === "open";
    if (folder.open) fill(folder).catch(() => folder.removeAttribute("open"));
  }
}

/** Takes the folder's list from the sidebar of the folder's own page. */
async function fill(folder: HTMLDetailsElement): Promise<void> {
  if (folder.querySelector("ul")) return;
  const page = await fetchPage(linkOf(folder).href);
  const list = page.querySelector("#doenet-sidebar [aria-current] + details > ul");
  if (!list) throw new Error("The folder's page has no sidebar.");
  if (folder.querySelector("ul")) return;
  nameFormulas(list);
  restoreFolders(folder.appendChild(document.importNode(list, true)));
}

function revealCurrent(sidebar: HTMLElement): void {
  const current = sidebar.querySelector("[aria-current]")?.getBoundingClientRect();
  const frame = sidebar.getBoundingClientRect();
  if (current && (current.top < frame.top || current.bottom > frame.bottom)) {
    sidebar.scrollTop += current.top - frame.top - frame.height / 3;
  }
}
