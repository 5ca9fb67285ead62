/** Turns a running activity into plain HTML, so that a book of any length keeps few of them alive. */
import type { PrintedLesson } from "../../export/paper/protocol.ts";
import { create } from "../dom.ts";
import { replaceControls } from "./controls.ts";
import { replaceFolds, unfold } from "./folds.ts";
import { settle, until } from "./waiting.ts";

type Form = PrintedLesson["form"];

const NEXT_PAGE = 'button[id$="_next"]';

/** Gives the copy that has taken the activity's place, or nothing if the activity did not run. */
export async function freeze(activity: HTMLElement, form: Form): Promise<HTMLElement | undefined> {
  await until(() => activity.dataset.state === "ready" || activity.dataset.state === "failed");
  const live = activity.querySelector<HTMLElement>(":scope > .activity-live");
  const picture = activity.dataset.state === "ready" && live ? await pictureOf(live, form) : undefined;
  if (!live || !picture || !(await addLaterPages(picture, live, form))) return undefined;
  picture.style.minHeight = "";
  replaceFolds(picture);
  replaceControls(picture);

  // Links name headings and terms by their ids in the static form.
  const anchors = [...activity.querySelectorAll(".activity-static [id]")].map(({ id }) => create("span", { id }));
  const copy = activity.cloneNode() as HTMLElement;
  copy.append(activity.querySelector(":scope > .block-title") ?? "", picture, ...anchors);
  activity.replaceWith(copy);
  return copy;
}

async function pictureOf(live: HTMLElement, form: Form): Promise<HTMLElement | undefined> {
  if (!(await unfold(live, form))) return undefined;
  await settle(live);
  const picture = live.cloneNode(true) as HTMLElement;
  // The viewer numbers each part with a stylesheet of its own, which it removes when it stops.
  for (const element of picture.querySelectorAll("[id]")) {
    const style = document.getElementById(`section-list-item-styles-${element.id}`);
    if (!style) continue;
    document.head.append(create("style", {}, style.textContent));
    element.classList.add("paper-part");
  }
  return picture;
}

/** A `<paginator>` draws one page at a time. What each turn brings goes where it stood, after the page before. */
async function addLaterPages(picture: HTMLElement, live: HTMLElement, form: Form): Promise<boolean> {
  const controlsOf = (button: Element) => button.parentElement?.parentElement;
  const inPicture = (id = "") => (id ? picture.querySelector(`#${CSS.escape(id)}`) : null);
  const firstEnabled = () => live.querySelector<HTMLElement>(`${NEXT_PAGE}:enabled`);
  for (let next = firstEnabled(); next; next = firstEnabled()) {
    const controls = controlsOf(next);
    const before = controls?.textContent;
    next.click();
    const turned = (await until(() => controls?.textContent !== before)) && (await pictureOf(live, form));
    if (!turned) return false;
    for (const element of turned.querySelectorAll("[id]")) {
      if (!inPicture(element.id)) inPicture(element.parentElement?.id)?.append(element);
    }
  }
  for (const next of picture.querySelectorAll(NEXT_PAGE)) controlsOf(next)?.remove();
  return true;
}
