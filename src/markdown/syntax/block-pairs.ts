import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { blockClosing } from "../blocks.ts";
import { contextOf, report } from "../context.ts";
import { MAX_NESTING, TOO_DEEP } from "../nested.ts";
import { type Block, errorToken, lineOf, metaOf, setMeta } from "../tokens.ts";

/** Gives each block's opening its closing, so that blocks nest properly with lists and quotes. */
export function blockPairs(md: MarkdownIt): void {
  md.core.ruler.before("inline", "block_pairs", (state) => {
    if (state.tokens.some(isFence)) state.tokens = new Pairing(state).run();
  });
}

function isFence(token: Token): boolean {
  return token.type === "container_block_open" || token.type === "container_block_close";
}

class Pairing {
  private readonly state: StateCore;
  private readonly output: Token[] = [];
  /** Every open token, blocks and containers alike. */
  private readonly open: Token[] = [];
  private readonly openBlocks: Token[] = [];
  /** Blocks whose closing fence was inside a list or a quote of theirs. They close when that does. */
  private readonly closeSoon = new Set<Token>();
  private readonly usedFences = new Set<Token>();
  private readonly partCounts = new Map<Token | undefined, number>();
  private tooDeep = false;

  constructor(state: StateCore) {
    this.state = state;
  }

  run(): Token[] {
    const { tokens } = this.state;
    for (const [index, token] of tokens.entries()) {
      if (token.type === "container_block_close") this.readClosingFence(token);
      else {
        if (token.nesting < 0) this.closeBlocksInside(index);
        this.emit(token);
      }
      while (this.closeSoon.has(this.open.at(-1) as Token)) this.closeInnermost();
    }
    this.closeBlocksInside(tokens.length);
    return this.output;
  }

  private emit(token: Token): void {
    if (token.nesting < 0) this.open.pop();
    token.level = this.open.length;
    // A tight list hides its items' paragraphs, but not those of a block inside an item.
    if (this.open.at(-1)?.type === "container_block_open" && token.markup !== "<") token.hidden = false;
    if (token.type === "container_block_open") {
      this.countPart(token);
      this.checkDepth(token);
    }
    this.output.push(token);
    if (token.nesting > 0) this.open.push(token);
  }

  private countPart(opening: Token): void {
    const { target } = metaOf(opening);
    if (target?.kind !== "part") return;
    const parent = this.openBlocks.at(-1);
    target.ordinal = (this.partCounts.get(parent) ?? 0) + 1;
    this.partCounts.set(parent, target.ordinal);
  }

  private checkDepth(opening: Token): void {
    if (this.openBlocks.push(opening) <= MAX_NESTING || this.tooDeep) return;
    this.tooDeep = true;
    this.output.push(errorToken(report(this.state, lineOf(opening), TOO_DEEP), true));
  }

  private readClosingFence(fence: Token): void {
    if (this.usedFences.has(fence)) return;
    // A rule that closes its own block also ends the fenced blocks left open inside it.
    while (!fence.markup && this.open.at(-1)?.type === "container_block_open" && this.open.at(-1)?.markup)
      this.closeUnclosed();
    const opening = this.openBlocks.at(-1);
    if (opening && Boolean(opening.markup) === Boolean(fence.markup)) {
      this.closeSoon.add(this.popClosedBy(fence));
      return;
    }
    contextOf(this.state).strayFences.push(lineOf(fence));
    report(this.state, lineOf(fence), {
      code: "stray-fence",
      message: "This fence closes nothing, because no block is open.",
      hint: 'Remove it, or give it a kind, as in "::: note".',
    });
  }

  /** Closes the blocks that are still open when their container ends at `index`. */
  private closeBlocksInside(index: number): void {
    const { tokens } = this.state;
    let next = index;
    while (this.open.at(-1)?.type === "container_block_open") {
      // A block that opens in a list item may have its closing fence at the margin, just after the list.
      while (
        tokens[next]?.nesting === -1 &&
        (!isFence(tokens[next] as Token) || this.usedFences.has(tokens[next] as Token))
      )
        next++;
      const fence = tokens[next];
      if (fence?.type === "container_block_close" && fence.markup) {
        this.usedFences.add(fence);
        this.popClosedBy(fence);
        this.closeInnermost();
      } else this.closeUnclosed();
    }
  }

  private popClosedBy(fence: Token): Token {
    const opening = this.openBlocks.pop() as Token;
    (metaOf(opening).block as Block).closedAt = lineOf(fence);
    return opening;
  }

  private closeUnclosed(): void {
    const opening = this.openBlocks.pop() as Token;
    const diagnostic = report(this.state, lineOf(opening), {
      code: "unclosed-block",
      message: `The ${metaOf(opening).block?.kind} block that opens on line ${lineOf(opening) + 1} is never closed.`,
      hint: `End it with a line that has only "${(opening.markup || ":").repeat(3)}". Each block inside it needs one too.`,
    });
    this.emit(errorToken(diagnostic, true));
    this.closeInnermost();
  }

  private closeInnermost(): void {
    const opening = this.open.at(-1) as Token;
    const closing = setMeta(blockClosing(lineOf(opening)), { block: metaOf(opening).block });
    this.emit(Object.assign(closing, { map: null }));
  }
}
