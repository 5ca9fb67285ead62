/** Shows the theorem, equation or figure that a reference names, while the pointer or the focus is on it. */
import { create, idOf } from "./dom.ts";
import { fetchPage, servedUrl } from "./links.ts";

/** The viewer draws a reference as a plain link. */
const REFERENCES = "a.reference, doenet-activity a[href*='#']";
const PAUSE_MS = 200;
const GAP_PX = 8;

const popup = create("div", { id: "doenet-preview", className: "preview prose", role: "tooltip" });
let wanted: HTMLAnchorElement | null = null;
let timer = 0;

export function previewReferences(): void {
  document.addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType === "touch") return;
    // The pointer may cross to the preview, and a preview that the keyboard opened stays.
    if (popup.contains(target as Node)) clearTimeout(timer);
    else if (referenceAt(target) || !wanted?.matches(":focus-visible")) want(referenceAt(target));
  });
  document.addEventListener("focusin", ({ target }) => {
    if (!popup.contains(target as Node))
      want((target as Element).matches(":focus-visible") ? referenceAt(target) : null);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  addEventListener("hashchange", hide);
}

function referenceAt(target: EventTarget | null): HTMLAnchorElement | null {
  const link = target instanceof Element ? target.closest(REFERENCES) : null;
  return link instanceof HTMLAnchorElement && link.origin === location.origin ? link : null;
}

function want(link: HTMLAnchorElement | null): void {
  clearTimeout(timer);
  if (link === wanted) return;
  // Without a preview, the reference is still a link.
  timer = setTimeout(() => (link ? show(link).catch(() => {}) : hide()), PAUSE_MS);
}

function hide(): void {
  clearTimeout(timer);
  wanted?.removeAttribute("aria-describedby");
  wanted = null;
  popup.remove();
}

async function show(link: HTMLAnchorElement): Promise<void> {
  hide();
  wanted = link;
  const here = servedUrl(link.href).pathname === location.pathname;
  const page = here ? document : await fetchPage(link.href);
  const target = page.getElementById(idOf(link.hash));
  if (!target || wanted !== link) return;
  popup.replaceChildren(excerptOf(target));
  document.body.append(popup);
  link.setAttribute("aria-describedby", popup.id);
  placeBeside(link);
}

/** Copied in an inert document, so that a copy of an activity never starts. */
function excerptOf(target: Element): Element {
  const inert = document.implementation.createHTMLDocument();
  const shown =
    target.closest(".math-display, .heading") ?? (target.hasChildNodes() ? target : target.nextElementSibling);
  const parts = shown?.matches(".heading") ? [shown, shown.nextElementSibling] : [shown];
  const excerpt = inert.createElement("div");
  excerpt.append(...parts.flatMap((part) => (part ? inert.importNode(part, true) : [])));

  for (const activity of excerpt.querySelectorAll("doenet-activity")) {
    const still = Object.assign(inert.createElement("div"), { className: activity.className });
    still.append(...activity.querySelectorAll(":scope > :is(.block-title, .activity-static)"));
    still.querySelector(".activity-static")?.removeAttribute("data-replaced");
    activity.replaceWith(still);
  }
  const extras =
    ":scope > * :is(.block-proof, .block-folded), script, iframe, .permalink, .copy-button, .activity-figure";
  for (const extra of excerpt.querySelectorAll(extras)) extra.remove();
  for (const named of excerpt.querySelectorAll("[id]:not(svg, svg *)")) named.removeAttribute("id");
  excerpt.querySelector(":scope > details")?.setAttribute("open", "");
  return excerpt;
}

/** Under the link, or over it where there is more room. */
function placeBeside(link: Element): void {
  const anchor = link.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = popup;
  const roomBelow = innerHeight - anchor.bottom;
  const below = roomBelow > offsetHeight + GAP_PX || roomBelow > anchor.top;
  const centred = anchor.left + (anchor.width - offsetWidth) / 2;
  const left = Math.max(GAP_PX, Math.min(centred, document.documentElement.clientWidth - offsetWidth - GAP_PX));
  popup.style.left = `${scrollX + left}px`;
  popup.style.top = `${scrollY + (below ? anchor.bottom + GAP_PX : anchor.top - GAP_PX - offsetHeight)}px`;
}
