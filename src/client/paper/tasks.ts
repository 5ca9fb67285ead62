/** A lesson's tasks, and the hints and solutions that belong to them. */

import type { PrintedLesson } from "../../export/paper/protocol.ts";
import { create } from "../dom.ts";
import { linkTo } from "./links.ts";

/** A graded activity that was typed as DoenetML is a task in all but name. */
const TASK = ".block-task, doenet-activity[data-graded]";
const PART = ".block-part, .paper-part";
const SOLUTION = ".block-solution, .block-answer";
const HELP = `.block-hint, ${SOLUTION}`;

/** Those that stand in no other, and in no hint or solution. */
export function tasksIn(root: ParentNode): HTMLElement[] {
  const all = [...root.querySelectorAll<HTMLElement>(TASK)];
  return all.filter((task) => !task.parentElement?.closest(`${TASK}, ${HELP}`));
}

/** Each task takes along its footnotes, and any solution that follows it. */
export function keepOnlyTasks(lesson: DocumentFragment): void {
  const kept = tasksIn(lesson).map((task) => {
    const parts = [task, ...helpAfter(task)];
    const marks = task.matches("doenet-activity") ? [] : [...task.querySelectorAll(".footnote-ref > a")];
    for (const mark of marks.filter((each) => !each.closest(HELP))) {
      const note = lesson.getElementById(mark.getAttribute("href")?.slice(1) ?? "")?.cloneNode(true) as Element | null;
      const number = create("sup", {}, mark.textContent);
      task.append(create("div", { className: "paper-footnote" }, number, ...(note?.childNodes ?? [])));
    }
    return parts;
  });
  lesson.replaceChildren(...kept.flat());
}

export function removeHelp(root: HTMLElement, { keepSolutions }: { keepSolutions: boolean }): void {
  for (const help of root.querySelectorAll(keepSolutions ? ".block-hint" : HELP)) help.remove();
}

/** A solution right under its task would be read too soon. The task and the entry at the back link to each other. */
export function moveHelpToTheBack(tasks: HTMLElement[], lesson: HTMLElement, words: PrintedLesson["words"]): void {
  const back = document.querySelector(".book-help");
  if (back) document.body.append(back);
  for (const task of tasks) {
    const title = task.querySelector(":scope > .block-title");
    const inside = [...task.querySelectorAll(HELP)].filter((help) => !help.parentElement?.closest(HELP));
    const helps = [...inside, ...helpAfter(task)];
    if (!back || !title || helps.length === 0) continue;

    const heading = create("p", { className: "block-title" }, linkTo(task, ...title.cloneNode(true).childNodes));
    const entry = create("div", { className: "block book-help-entry" }, heading, ...helps.map(outOfItsTask));
    Object.assign(entry, { lang: lesson.lang, dir: lesson.dir });
    back.querySelector(".prose")?.append(entry);
    const pointer = linkTo(
      entry,
      `${words.hintsAndSolutions}, ${words.page} `,
      create("span", { className: "page-number" }),
    );
    task.append(create("p", { className: "book-help-pointer" }, pointer));
  }
}

/** What the viewer drew needs its styles, and a part's help must say which part it is for. */
function outOfItsTask(help: Element): Element {
  const part = help.closest(PART);
  const parts = [...(part?.parentElement?.children ?? [])].filter((each) => each.matches(PART));
  if (part) help.querySelector(".block-title")?.append(` (${parts.indexOf(part) + 1})`);
  return help.closest(".doenet-scope") ? create("div", { className: "doenet-scope" }, help) : help;
}

function helpAfter(task: Element): Element[] {
  const next = task.nextElementSibling;
  return next?.matches(HELP) ? [next, ...helpAfter(next)] : [];
}
