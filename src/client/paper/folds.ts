/** Hints, solutions, folded sections and footnotes, whose content the viewer draws only once they are opened. */
import type { PrintedLesson } from "../../export/paper/protocol.ts";
import { create, label } from "../dom.ts";
import { until } from "./waiting.ts";

const HINT = ".hint-title";
const SOLUTION = "aside.solution > :first-child";
const SECTION = '[class^="section-heading-"][tabindex]';
const HEADS = { book: `${HINT}, ${SOLUTION}, ${SECTION}`, key: `${SOLUTION}, ${SECTION}`, sheet: SECTION };
/** What an open fold shows until the core has built its content. The viewer's own paragraphs are `div`s. */
const PLACEHOLDER = `:is(${SOLUTION}, ${SECTION}) + * > p`;
const FOOTNOTE_MARK = "sup > button";

/** Opens those that this form prints. False if one does not open. */
export async function unfold(live: HTMLElement, form: PrintedLesson["form"]): Promise<boolean> {
  const firstClosed = () => [...live.querySelectorAll<HTMLElement>(HEADS[form])].find(isClosed);
  for (let head = firstClosed(); head; head = firstClosed()) {
    const clicked = head;
    clicked.dataset.wasFolded = "";
    clicked.click();
    if (!(await until(() => !isClosed(clicked) && !live.querySelector(PLACEHOLDER)))) return false;
  }
  for (const mark of live.querySelectorAll<HTMLElement>(FOOTNOTE_MARK)) if (!noteOf(mark)) mark.click();
  return true;
}

function isClosed(head: Element): boolean {
  const body = head.nextElementSibling as HTMLElement | null;
  return head.isConnected && (!body || body.style.display === "none");
}

function noteOf(mark: Element): Element | null | undefined {
  return mark.parentElement?.nextElementSibling?.firstElementChild;
}

/** Hints and solutions become the blocks that they are outside an activity. */
export function replaceFolds(picture: HTMLElement): void {
  for (const head of picture.querySelectorAll<HTMLElement>(HEADS.book)) {
    removePrompt(head);
    if (head.matches(SECTION)) continue;
    const className = `block block-folded block-${head.matches(HINT) ? "hint" : "solution"}`;
    const content = create("div", {}, ...(head.nextElementSibling?.childNodes ?? []));
    const title = create("p", { className: "block-title" }, ...head.childNodes);
    head.parentElement?.replaceWith(create("div", { className, id: head.parentElement.id }, title, content));
  }
  for (const mark of picture.querySelectorAll(FOOTNOTE_MARK)) {
    const note = create("div", { className: "paper-footnote" }, create("sup", {}, mark.textContent));
    note.append(noteOf(mark)?.textContent ?? "");
    (mark.closest(".block-folded") ?? picture).append(note);
    noteOf(mark)?.remove();
    mark.replaceWith(mark.textContent);
  }
}

function removePrompt(head: HTMLElement): void {
  for (const icon of head.querySelectorAll("svg[data-icon]")) icon.remove();
  head.normalize();
  const texts = document.createTreeWalker(head, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode() as Text | null; text; text = texts.nextNode() as Text | null) {
    text.data = text.data.replace(label("clickToClose"), "");
  }
}

/** What an author folded away may well be an answer, so a worksheet omits it, unless it has something to fill in. */
export function removeFolded(root: ParentNode): void {
  for (const details of root.querySelectorAll("details:not([open])")) details.remove();
  for (const { parentElement: section } of root.querySelectorAll(`${SECTION}[data-was-folded]`)) {
    if (!section?.querySelector("[data-takes]")) section?.remove();
  }
}
