import type { MarkdownIt, StateInline } from "markdown-it";
import { contextOf, type Problem, report } from "../context.ts";
import { isInput, needsViewer } from "../doenet/liveness.ts";
import { readMarkup } from "../doenet/markup.ts";
import { elementAt } from "../doenet/tags.ts";
import { tokenizeRange } from "../links.ts";
import { lineHere, pushInlineError } from "../places.ts";
import { nextIndex } from "../scanning.ts";
import { setMeta } from "../tokens.ts";
import { publishedMarkup } from "../withholding/typed-solutions.ts";

/** A paragraph with a blank or an input is an activity, so its `<math>` and `<text>` are Doenet's. */
const BLANK_OR_INPUT = /\[\[[=?]|<(?:answer|\w+Input)[\s/>]/gi;

/** Doenet elements inside a paragraph, a list item or a table cell. */
export function doenetInline(md: MarkdownIt): void {
  md.inline.ruler.before("html_inline", "doenet_inline", inlineElement);
}

export function unclosedElement(name: string): Problem {
  return {
    code: "unclosed-element",
    message: `<${name}> is never closed.`,
    hint: `End it with </${name}>, or write <${name} /> if it has no content. To show the tag as text, put it in backticks.`,
  };
}

function inlineElement(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "<") return false;
  const context = contextOf(state);
  const start = state.pos;
  const element = elementAt(state, start, context.inTask || nextIndex(state, BLANK_OR_INPUT, 0) >= 0);
  if (!element || element.end > state.posMax) return false;
  const typed = state.src.slice(start, element.end);

  if (!silent && !element.closed) {
    if (context.inTask) pushInlineError(state, unclosedElement(element.name));
    else {
      // In prose, `List<number>` is just text. An input may be too, or may be a question that lacks its end.
      if (isInput(element.name))
        report(state, lineHere(state), { ...unclosedElement(element.name), code: "tag-outside-activity" });
      state.pending += typed;
    }
  } else if (!silent) {
    const { source, markedWithheld } = publishedMarkup(typed, context);
    const markup = readMarkup(source, true);
    setMeta(state.push("doenet_open", "", 1), { markup, markedWithheld, live: needsViewer(markup, context.inTask) });
    const { inTask } = context;
    context.inTask = true;
    for (const { contentStart, contentEnd } of markup.prose) {
      state.push("doenet_prose_open", "", 1);
      tokenizeRange(state, start + contentStart, start + contentEnd);
      state.push("doenet_prose_close", "", -1);
    }
    context.inTask = inTask;
    state.push("doenet_close", "", -1);
  }
  state.pos = element.end;
  return true;
}
