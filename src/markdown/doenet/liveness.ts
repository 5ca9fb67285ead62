import { allowsChild } from "../../engine/schema.ts";
import { descendants, type Markup, type MarkupElement } from "./markup.ts";
import { isWebName } from "./tags.ts";

/** Names that HTML has too, and that mean the same there. Alone they give a task no reason to run. */
const SAME_IN_HTML = new Set("p em q span div section aside ul ol li br hr pre figure caption".split(" "));
/** Elements that the static page shows just as the viewer would. */
const STATIC_INLINE = new Set(
  "m me men md mdn mrow alert term c sq ndash mdash nbsp ellipsis lq rq lsq rsq".split(" "),
);

export function isInput(name: string): boolean {
  return (
    name === "answer" || name === "slider" || name === "updateValue" || name === "callAction" || name.endsWith("Input")
  );
}

export function isBlockLevel(name: string): boolean {
  return !allowsChild("p", name);
}

/** Whether the markup makes what holds it an activity. In a task any Doenet tag does. Elsewhere a block or an input does. */
export function needsViewer(markup: Markup, inTask: boolean): boolean {
  return [...descendants(markup.elements)].some((element) =>
    inTask ? !isPlainHtml(element) : isInput(element.name) || isBlockLevel(element.name),
  );
}

/** The first element that shows nothing useful unless it runs. */
export function firstDynamic(markup: Markup): MarkupElement | undefined {
  return [...descendants(markup.elements)].find(({ name }) => !STATIC_INLINE.has(name) && !isWebName(name));
}

function isPlainHtml({ name, attributes }: MarkupElement): boolean {
  return SAME_IN_HTML.has(name) && attributes.trim() === "";
}
