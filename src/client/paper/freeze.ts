/** Turns a running activity into plain HTML, so that a book of any length keeps few of them alive. */

import type { PrintedLesson } from "../../export/paper/protocol.ts";
import { create, label } from "../dom.ts";
import { replaceControls } from "./controls.ts";

/** In milliseconds. */
const PATIENCE = 120_000;
const STILLNESS = 60;

const FOLD_HEADS = '.hint-title, aside.solution > :first-child, [class^="section-heading-"][tabindex]';
/** What an open fold shows until the core has built its content. The viewer's own paragraphs are `div`s. */
const PLACEHOLDER = 'aside.solution > span > p, [class^="section-heading-"] + div > p';

const UNPRINTED = { book: ":not(*)", key: ".hint-title", sheet: ".hint-title, aside.solution > *" };

/** False if it does not come true in time. */
export async function until(isTrue: () => boolean): Promise<boolean> {
  for (const end = Date.now() + PATIENCE; !isTrue(); await pause(20)) if (Date.now() > end) return false;
  return true;
}

/** Gives the copy that has taken the activity's place, or nothing if the activity did not run. */
export async function freeze(activity: HTMLElement, form: PrintedLesson["form"]): Promise<HTMLElement | undefined> {
  await until(() => activity.dataset.state === "ready" || activity.dataset.state === "failed");
  const live = activity.querySelector<HTMLElement>(":scope > .activity-live");
  if (activity.dataset.state !== "ready" || !live || !(await unfold(live, UNPRINTED[form]))) return undefined;
  await settle(live);

  const picture = live.cloneNode(true) as HTMLElement;
  picture.style.minHeight = "";
  replaceControls(picture);
  replaceFolds(picture);
  keepPartNumbers(picture);
  // Links name headings and terms by their ids in the static form.
  const anchors = [...activity.querySelectorAll(".activity-static [id]")].map(({ id }) => create("span", { id }));
  const title = activity.querySelector(":scope > .block-title");
  const copy = activity.cloneNode() as HTMLElement;
  copy.append(title ?? "", picture, ...anchors);

  activity.replaceWith(copy);
  return copy;
}

/** The viewer draws what a hint, a solution or a footnote holds only once it is opened. */
async function unfold(live: HTMLElement, unprinted: string): Promise<boolean> {
  const isClosed = (head: Element): boolean => head.isConnected && head.textContent.includes(label("clickToOpen"));
  const firstClosed = () =>
    [...live.querySelectorAll<HTMLElement>(FOLD_HEADS)].find((head) => !head.matches(unprinted) && isClosed(head));
  for (let head = firstClosed(); head; head = firstClosed()) {
    const clicked = head;
    clicked.click();
    if (!(await until(() => !isClosed(clicked) && !live.querySelector(PLACEHOLDER)))) return false;
  }
  for (const footnote of live.querySelectorAll<HTMLElement>("sup button")) footnote.click();
  return true;
}

/** Waits until its formulas are typeset and nothing in it changes. An animation never gets there. */
async function settle(live: HTMLElement): Promise<void> {
  const { MathJax } = window as { MathJax?: { whenReady(action: () => void): Promise<void> } };
  let changed = true;
  const observer = new MutationObserver(() => {
    changed = true;
  });
  observer.observe(live, { subtree: true, childList: true, characterData: true });
  for (let round = 0; changed && round < 30; round++) {
    changed = false;
    await pause(STILLNESS);
    await MathJax?.whenReady(() => {});
  }
  observer.disconnect();
}

/** Hints and solutions become the blocks that they are outside an activity. */
function replaceFolds(picture: HTMLElement): void {
  for (const head of picture.querySelectorAll<HTMLElement>(FOLD_HEADS)) {
    for (const icon of head.querySelectorAll("svg[data-icon]")) icon.remove();
    const texts = document.createTreeWalker(head, NodeFilter.SHOW_TEXT);
    head.normalize();
    while (texts.nextNode())
      (texts.currentNode as Text).data = (texts.currentNode as Text).data.replace(label("clickToClose"), "");

    const fold = head.parentElement;
    if (fold?.localName !== "aside") continue;
    const className = `block block-folded block-${head.matches(".hint-title") ? "hint" : "solution"}`;
    const content = create("div", {}, ...(head.nextElementSibling?.childNodes ?? []));
    const title = create("p", { className: "block-title" }, ...head.childNodes);
    fold.replaceWith(create("div", { className, id: fold.id }, title, content));
  }
}

/** The viewer numbers each part with a stylesheet of its own, which it removes when it stops. */
function keepPartNumbers(picture: HTMLElement): void {
  for (const element of picture.querySelectorAll("[id]")) {
    const style = document.getElementById(`section-list-item-styles-${element.id}`);
    if (!style) continue;
    document.head.append(create("style", {}, style.textContent));
    element.classList.add("paper-part");
  }
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
