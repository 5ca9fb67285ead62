import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { BLOCK_KINDS, isTask } from "../../block-kinds.ts";
import { report } from "../../context.ts";
import { closingIndex, errorToken, lineOf, makeToken, metaOf, setMeta } from "../../tokens.ts";
import { wholesOf } from "../choices.ts";

/** `[x]` and `[ ]`, or LiaScript's `[(x)]` and `[[x]]`. */
const BOX = /^\[(?:([ xX\u00a0]?)|\(([ xX\u00a0])\)|\[([ xX\u00a0])\])\](?:\s+|$)/;

interface Item {
  opening: Token;
  content: Token[];
  feedback: Token[];
}

/** Inside a task, a list of ticked and unticked items is a question, and a quote under an item is its feedback. */
export function choiceLists(md: MarkdownIt): void {
  md.core.ruler.before("inline", "choice_lists", (state) => {
    const { tokens } = state;
    const result: Token[] = [];
    // In a solution, ticks show the answer and ask nothing.
    const asks = [false];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      const kind = token.type === "container_block_open" ? metaOf(token).block?.kind : undefined;
      if (kind) asks.push(isTask(kind) || (!BLOCK_KINDS[kind].solution && asks.at(-1) === true));
      if (kind === "feedback") setMeta(token, { live: true });
      if (token.type === "container_block_close") asks.pop();
      const run = asks.at(-1) ? readRun(tokens, index) : undefined;
      for (const each of run ? choiceTokens(run.items, state) : [token]) result.push(each);
      index = run?.last ?? index;
    }
    state.tokens = result;
  });
}

/** A quote that is not indented ends its list, so one question may be several lists with quotes between them. */
function readRun(tokens: Token[], start: number): { items: Item[]; last: number } | undefined {
  const items: Item[] = [];
  let next = start;
  for (let mayBeList = true; ; ) {
    const type = tokens[next]?.type ?? "";
    const isQuote = type === "blockquote_open" && items.length > 0;
    if (!isQuote && !(mayBeList && type.endsWith("_list_open"))) break;
    const [, ...inside] = tokens.slice(next, closingIndex(tokens, next));
    const more = isQuote ? [] : wholesOf(inside).map(readItem);
    if (!isQuote && !more.some(boxOf)) break;
    if (isQuote) items.at(-1)?.feedback.push(...inside);
    for (const item of more) items.push(item);
    mayBeList = isQuote;
    next += inside.length + 2;
  }
  return items.length > 0 ? { items, last: next - 1 } : undefined;
}

function readItem(item: Token[]): Item {
  const parts = wholesOf(item.slice(1, -1));
  const isQuote = (part: Token[]): boolean => part[0]?.type === "blockquote_open";
  return {
    opening: item[0] as Token,
    content: parts.filter((part) => !isQuote(part)).flat(),
    feedback: parts.filter(isQuote).flatMap((quote) => quote.slice(1, -1)),
  };
}

function boxOf({ content: [first, inline] }: Item): RegExpExecArray | undefined {
  return (first?.type === "paragraph_open" && BOX.exec(inline?.content ?? "")) || undefined;
}

function choiceTokens(items: Item[], state: StateCore): Token[] {
  const made = (type: string, { opening }: Item, fields = {}): Token =>
    makeToken(type, { block: true, map: opening.map, ...fields });
  const errors: Token[] = [];
  let checkBoxes = false;
  const choices = items.flatMap((item) => {
    const [typed, plain, round, square] = boxOf(item) ?? [];
    const [paragraph, inline, closing] = item.content;
    if (typed === undefined || !paragraph || !inline || !closing) {
      const problem = {
        message: "This item has no box, but the rest of its list are choices.",
        hint: "Start it with [ ] or [x].",
      };
      errors.push(errorToken(report(state, lineOf(item.opening), { code: "invalid-choices", ...problem }), true));
    } else {
      inline.content = inline.content.slice(typed.length);
      paragraph.hidden = closing.hidden = item.content.length === 3 || inline.content === "";
    }
    checkBoxes ||= square !== undefined;
    const info = (plain ?? round ?? square)?.trim() ? "correct" : "";
    const feedback = [
      made("choice_feedback_open", item, { meta: { secret: true } }),
      ...item.feedback,
      made("choice_feedback_close", item),
    ];
    return [
      made("choice_open", item, { info }),
      ...item.content,
      ...(item.feedback.length > 0 ? feedback : []),
      made("choice_close", item),
    ];
  });
  const first = items[0] as Item;
  const opening = made("choices_open", first, { info: checkBoxes ? "multiple" : "", meta: { live: true } });
  return [...errors, opening, ...choices, made("choices_close", first)];
}
