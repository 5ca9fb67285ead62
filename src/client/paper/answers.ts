/** Writes an activity's keys into its printed form. */

import type { PrintedKey } from "../../export/paper/protocol.ts";
import { create } from "../dom.ts";
import { letterOf } from "./controls.ts";

type Answer = PrintedKey["answers"][number];

/** Each key goes into its own blank. Where inputs and answers don't pair up, the keys are listed under the task. */
export function addKey(activity: HTMLElement, { values, answers }: PrintedKey, answerWord: string): void {
  const inputs = [...activity.querySelectorAll<HTMLElement>("[data-takes]")];
  const paired =
    inputs.length === answers.length && answers.every(({ kind }, at) => inputs[at]?.dataset.takes === kind);
  for (const [at, answer] of answers.entries()) {
    if (paired) fillIn(inputs[at] as HTMLElement, answer);
    else activity.append(listed(answer, answers.length > 1 ? `${answerWord} ${at + 1}` : answerWord));
  }
  if (values) activity.append(create("p", { className: "paper-values", innerHTML: values }));
}

function fillIn(input: HTMLElement, { kind, html, chosen }: Answer): void {
  const key = create("span", { className: "paper-key", innerHTML: html });
  if (kind !== "choice") input.replaceChildren(key);
  else if (html) input.after(key);
  for (const choice of input.querySelectorAll<HTMLElement>(":scope > .paper-choice")) {
    if (chosen.includes(Number(choice.dataset.place))) choice.append(create("span", { className: "paper-tick" }, "✓"));
  }
}

function listed({ html, chosen }: Answer, name: string): HTMLElement {
  const key = create("span", { className: "paper-key", innerHTML: html || chosen.map(letterOf).join(", ") });
  return create("p", { className: "paper-answer" }, `${name}: `, key);
}
