import type { MarkdownIt, Token } from "markdown-it";
import { LESSON_LABELS } from "../../labels/lesson.ts";
import { splitTrailingAttributes } from "../attributes.ts";
import { BLOCK_KINDS } from "../block-kinds.ts";
import { blockClosing, blockOpening } from "../blocks.ts";
import { type Block, lineOf, metaOf, rewrite, setMeta } from "../tokens.ts";
import { readWhatIsMeant } from "../withholding/titled-blocks.ts";

/** From a `container_block_open` to the first token of its content. */
export const OPENING_LENGTH = 4;

/** Settles what other tools leave to a block's content: a heading as its title, and folding a kind that we don't fold. */
export function blockTitles(md: MarkdownIt): void {
  md.core.ruler.before("inline", "block_titles", (state) => {
    const titled = takeHeadings(state.tokens);
    const inner = new Map<Block, Block>();
    state.tokens = rewrite(titled, (token, _takeWhole, index) => {
      const { block } = metaOf(token);
      if (!block) return undefined;
      if (token.type === "block_title_close") {
        readWhatIsMeant(state, block, titled[index + 2]?.type === "inline" ? titled[index + 2] : undefined);
        settleTitle(block);
        const folding = fold(block, lineOf(block.target.title as Token));
        if (folding[0]) inner.set(block, metaOf(folding[0]).block as Block);
        return [token, ...folding];
      }
      const folded = token.type === "container_block_close" ? inner.get(block) : undefined;
      return folded && [setMeta(Object.assign(blockClosing(0), { map: null }), { block: folded }), token];
    });
  });
}

/** A block with no title takes its first heading, unless others of that level divide its content. */
function takeHeadings(tokens: Token[]): Token[] {
  const open: { block: Block; at: number; heading?: Token }[] = [];
  const taken = new Set<Token>();
  for (const [index, token] of tokens.entries()) {
    const innermost = open.at(-1);
    if (token.type === "container_block_open") open.push({ block: metaOf(token).block as Block, at: index });
    else if (token.type === "heading_open" && innermost) {
      if (index === innermost.at + OPENING_LENGTH) innermost.heading = token;
      else if (token.tag <= (innermost.heading?.tag ?? "")) innermost.heading = undefined;
    } else if (token.type === "container_block_close" && innermost) {
      const { block, at, heading } = open.pop() as typeof innermost;
      const [title, words] = [block.target.title as Token, tokens[at + OPENING_LENGTH + 1] as Token];
      if (!heading || title.content || block.kind === "div" || block.drawnBy) continue;
      const { text, attributes } = splitTrailingAttributes(words.content);
      if (attributes?.id && block.target.id) continue;
      if (attributes?.id) Object.assign(block.target, { id: attributes.id, explicit: true });
      Object.assign(title, {
        content: attributes?.id || attributes?.classes[0] ? text : words.content,
        map: words.map,
      });
      taken.add(heading);
    }
  }
  return taken.size === 0
    ? tokens
    : rewrite(tokens, (token, takeWhole) => (taken.has(token) && takeWhole() ? [] : undefined));
}

/** Where a tool shows no label, authors type one: "Theorem: Rolle". The page must not say it twice. */
function settleTitle(block: Block): void {
  const title = block.target.title as Token;
  const { calledAs } = block.options;
  const labels: readonly string[] =
    typeof calledAs === "string" ? [calledAs] : block.kind === "div" ? [] : LESSON_LABELS[block.kind];
  const [, word = "", rest = ""] = /^([\p{L} ]{1,30}?)\s*(?:[:：]\s*(.*)|\.)?$/su.exec(title.content) ?? [];
  const { style, unlabelled } = BLOCK_KINDS[block.kind];
  const showsLabel = !unlabelled && ((style !== "callout" && block.kind !== "details") || calledAs !== undefined);
  const repeats = labels.some((label) => label.toLowerCase() === word.toLowerCase());
  if (repeats && (showsLabel || (style === "callout" && !rest))) title.content = rest;
  if (typeof calledAs === "string") title.content = title.content ? `${calledAs}: ${title.content}` : calledAs;
  delete block.options.calledAs;
}

/** A block with a number keeps it, and folds its content: this returns the tokens that open that. Others become `details`. */
function fold(block: Block, line: number): Token[] {
  const { kind, options, target } = block;
  const { style } = BLOCK_KINDS[kind];
  const { startsFolded } = options;
  delete options.startsFolded;
  if (!startsFolded || style === "folded" || BLOCK_KINDS[kind].previewOnly || kind === "feedback") return [];
  if (style === "statement" || style === "task" || kind === "part") {
    return options.open ? [] : blockOpening({ kind: "details" }, line);
  }
  const title = target.title as Token;
  const label = kind === "div" ? "" : LESSON_LABELS[kind][0];
  title.content = style === "callout" ? title.content || label : [label, title.content].filter(Boolean).join(": ");
  block.kind = target.kind = "details";
  return [];
}
