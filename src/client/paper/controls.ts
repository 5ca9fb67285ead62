/** Replaces the viewer's inputs with what a pen can fill in. Each gets a `data-takes` that names its kind. */
import { create } from "../dom.ts";

const SCREEN_ONLY = "button.check-work + span, button, .JXG_navigation";

export function replaceControls(picture: HTMLElement): void {
  for (const each of picture.querySelectorAll(SCREEN_ONLY)) each.remove();
  for (const input of picture.querySelectorAll(".mathInputWrapper")) {
    // What an input starts with is part of the question.
    const prefilled = input.querySelector(".mq-root-block")?.textContent;
    input.replaceWith(blank("math", prefilled ? create("span", { className: "mq-math-mode" }, ...rootOf(input)) : ""));
  }
  for (const input of picture.querySelectorAll<HTMLInputElement>(".text-input")) {
    const line = blank("text", input.value);
    line.classList.toggle("paper-blank-long", input.localName === "textarea");
    input.replaceWith(line);
  }
  for (const select of picture.querySelectorAll(".custom-select")) replaceDropDown(select);
  for (const list of picture.querySelectorAll("ul:has(> li > :is(.radio-container, .checkbox-container))")) {
    const choices = [...list.querySelectorAll(":scope > li > label")].map((row) => {
      const place = Number(row.querySelector("input")?.value) - 1;
      return choice("li", place, row.querySelector(":scope > label")?.childNodes ?? []);
    });
    const several = list.querySelector(":scope > li > .checkbox-container") ? " paper-choices-several" : "";
    list.replaceWith(taking("choice", create("ul", { className: `paper-choices${several}` }, ...choices)));
  }
}

export function letterOf(place: number): string {
  return place < 26 ? String.fromCharCode(65 + place) : `${place + 1}`;
}

function rootOf(input: Element): NodeListOf<Element> {
  return input.querySelectorAll(".mq-root-block");
}

/** The viewer sizes a drop-down by an unseen list of its options, which is just what paper needs. */
function replaceDropDown(select: Element): void {
  const sizer = select.parentElement?.previousElementSibling;
  const options = [...(sizer?.children ?? [])].map((option, place) => {
    option.lastElementChild?.remove();
    return choice("span", place, option.childNodes);
  });
  const spaced = options.flatMap((option) => [" ", option]);
  const line = create("span", { className: "paper-options" }, ...spaced);
  select.parentElement?.parentElement?.replaceWith(taking("choice", line));
}

function choice(tag: "li" | "span", place: number, content: Iterable<Node>): HTMLElement {
  const letter = create("span", { className: "paper-letter" }, letterOf(place));
  const element = create(tag, { className: "paper-choice" }, letter, create("span", {}, ...content));
  element.dataset.place = `${place}`;
  return element;
}

function blank(kind: "math" | "text", content: Node | string): HTMLElement {
  return taking(kind, create("span", { className: "paper-blank" }, content));
}

function taking(kind: string, element: HTMLElement): HTMLElement {
  element.dataset.takes = kind;
  return element;
}
