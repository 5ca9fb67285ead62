import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import { INTERRUPTS, lineStartingWith } from "../scanning.ts";
import { metaOf, setMeta } from "../tokens.ts";

/** MyST's `(id)=` before what it names. */
export function mystTargets(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "myst_target", targetLine, INTERRUPTS);
  md.core.ruler.before("inline", "myst_targets", attachTargets);
}

function targetLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  // `(a+b)=` is the start of a sum.
  const [, id] =
    /^\((?!\p{L}\))([\p{L}\p{N}_][\p{L}\p{N}_:./ -]*)\)=\s*$/u.exec(lineStartingWith(state, line, "(") ?? "") ?? [];
  if (!id || silent) return id !== undefined;
  const anchor = Object.assign(state.push("anchor", "", 0), { markup: "=", map: [line, line + 1] });
  setMeta(anchor, { target: { kind: "anchor", id: idOfLabel(id), explicit: true } });
  state.line = line + 1;
  return true;
}

/** A label may have spaces, which an id may not. */
export function idOfLabel(label: string): string {
  return label.trim().replace(/\s+/g, "-");
}

/** A heading, a block or a figure takes the id before it as its own, so that a reference shows its title or number. */
function attachTargets(state: StateCore): void {
  const output: Token[] = [];
  let anchors: Token[] = [];
  let afterHeading: Token[] = [];
  for (const [index, token] of state.tokens.entries()) {
    if (token.type === "anchor" && token.markup !== "^") {
      anchors.push(token);
      continue;
    }
    const label = anchors.findLast(({ markup }) => markup === "=");
    if (label && takesId(token, state.tokens[index + 1], metaOf(label).target?.id))
      anchors = anchors.filter((each) => each !== label);
    // A title must stay the first thing in its lesson.
    if (token.type === "heading_open") afterHeading = anchors;
    else for (const anchor of anchors) output.push(anchor);
    anchors = [];
    output.push(token);
    if (token.type === "heading_close") for (const anchor of afterHeading) output.push(anchor);
  }
  state.tokens = output.concat(anchors);
}

function takesId(token: Token, next: Token | undefined, id: string | undefined): boolean {
  const { target } = metaOf(token);
  if (target?.id) return false;
  if (token.type === "heading_open") {
    if (splitTrailingAttributes(next?.content ?? "").attributes?.id) return false;
    setMeta(token, { target: { kind: "heading", id } });
  } else if (token.type === "math_display" && !token.children) {
    setMeta(token, { target: { kind: "equation", id, explicit: true, counter: "equation" } });
  } else if (target && token.type === "figure_open") Object.assign(target, { id, counter: "figure" });
  else if (target && token.type === "container_block_open") Object.assign(target, { id, explicit: true });
  else return false;
  return true;
}
