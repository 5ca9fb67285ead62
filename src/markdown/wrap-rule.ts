import type { MarkdownIt, StateBlock } from "markdown-it";

export type BlockRule = (state: StateBlock, startLine: number, endLine: number, silent: boolean) => boolean;

/** Replaces one of markdown-it's block rules by one that builds on it. markdown-it exports none of them. */
export function wrapBlockRule(md: MarkdownIt, name: string, wrap: (rule: BlockRule) => BlockRule): void {
  const rule = md.block.ruler.__rules__.find((each) => each.name === name);
  if (rule) md.block.ruler.at(name, wrap(rule.fn), { alt: rule.alt });
}
