import type { MarkdownIt, Token } from "markdown-it";
import { isTask } from "./block-kinds.ts";
import { contextOf } from "./context.ts";
import { type Block, closingIndex, makeToken, metaOf, rewrite, someToken, type Target } from "./tokens.ts";

const HOLDERS = new Set(["paragraph_open", "bullet_list_open", "ordered_list_open", "table_open"]);

/** Puts `activity_open` and `activity_close` around each piece of a lesson that runs in the viewer. */
export function activities(md: MarkdownIt): void {
  md.core.ruler.push("activities", (state) => {
    state.tokens = markActivities(state.tokens, contextOf(state).mode);
  });
}

/** It can run again once embeds are expanded, and then takes in the activities that a larger one holds. */
export function markActivities(marked: Token[], mode: "page" | "doenet"): Token[] {
  const tokens = marked.filter((token) => !isActivityEdge(token));
  if (mode === "page")
    return rewrite(tokens, (_token, takeWhole, index) => (runs(tokens, index) ? wrap(takeWhole()) : undefined));
  const bodyStart = tokens[0]?.tag === "h1" ? closingIndex(tokens, 0) + 1 : 0;
  const body = tokens.slice(bodyStart);
  return body.length === 0
    ? tokens
    : [...tokens.slice(0, bodyStart), ...edges(body, { kind: "anchor", id: "activity-lesson" })];
}

function isActivityEdge(token: Token): boolean {
  const { activity } = metaOf(token);
  if (activity?.block) activity.block.runs = false;
  return activity !== undefined;
}

function runs(tokens: Token[], index: number): boolean {
  const token = tokens[index] as Token;
  const { block, live } = metaOf(token);
  const whole = (): Token[] => tokens.slice(index, closingIndex(tokens, index) + 1);
  if (token.type === "container_block_open")
    return isTask(block?.kind) && (block?.kind === "activity" || someToken(whole(), isLive));
  if (token.type === "doenet_open") return live === true;
  return HOLDERS.has(token.type) && holdsInput(whole());
}

/** A task or a fence inside a list is an activity by itself, and does not make the list one. */
function holdsInput(tokens: Token[]): boolean {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.type === "doenet_open" || (token.type === "container_block_open" && isTask(metaOf(token).block?.kind))) {
      index = closingIndex(tokens, index);
    } else if (token.type === "inline" && someToken([token], isLive)) return true;
  }
  return false;
}

function isLive(token: Token): boolean {
  return metaOf(token).live === true;
}

function wrap(tokens: Token[]): Token[] {
  const { block, target } = metaOf(tokens[0] as Token);
  if (block) block.runs = true;
  return edges(tokens, target ?? { kind: "anchor" }, block);
}

function edges(tokens: Token[], target: Target, block?: Block): Token[] {
  const activity = { target, block };
  return [
    makeToken("activity_open", { block: true, meta: { activity, target } }, tokens[0]),
    ...tokens,
    makeToken("activity_close", { block: true, meta: { activity } }),
  ];
}
