/**
 * markdown-it-container reads the line that opens a block. Left to itself it would search ahead for a closing fence, and
 * so misread nested fences of equal length and fences inside code. So it is shown one line, and `blockPairs` closes the block.
 */
import type { MarkdownIt, StateBlock } from "markdown-it";
import container from "markdown-it-container";
import type { Container } from "./tokens.ts";
import type { BlockRule } from "./wrap-rule.ts";

const OUR_RULE = "container_block";

/** Gives the function that reads a fence with any text as a `container_block`. A bare fence gives nothing. */
export function useContainer(md: MarkdownIt): (state: StateBlock, line: number) => Container | undefined {
  md.use(container, "block", { validate: (info: string) => info.trim() !== "" });
  const rule = containerRules(md).find(({ name }) => name === OUR_RULE)?.fn as BlockRule;
  md.block.ruler.disable(OUR_RULE);
  return (state, line) => readOneLine(rule, state, line);
}

/** The tokens of a container plugin that the instructor added, if one takes this line. */
export function pluginContainerAt(state: StateBlock, line: number): Container | undefined {
  const rule = containerRules(state.md).find(({ fn }) => fn(state, line, line + 1, true));
  return rule && readOneLine(rule.fn, state, line);
}

function containerRules(md: MarkdownIt): { name: string; fn: BlockRule }[] {
  return md.block.ruler.__rules__.filter(({ name, enabled }) => enabled && name.startsWith("container_"));
}

function readOneLine(rule: BlockRule, state: StateBlock, line: number): Container | undefined {
  const start = state.tokens.length;
  rule(state, line, line + 1, false);
  const [opening, ...rest] = state.tokens.splice(start);
  const closing = rest.at(-1);
  return opening && closing && { opening, closing };
}
