import type { MarkdownIt, StateBlock } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import { openBlock } from "../blocks.ts";
import { INTERRUPTS, lineStartingWith } from "../scanning.ts";
import { ourOptions, readSpec } from "./foreign-block.ts";
import { NAMED_KINDS } from "./kinds.ts";

/** Starlight's and PreTeXt's `:::tip[Title]{#id}`, and kinds that keep their name, such as Carpentries' `keypoints`. */
export function colonDirectives(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "colon_directive", colonDirective, INTERRUPTS);
}

function colonDirective(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, typed, rest = ""] =
    /^:+\s*(\p{L}[\p{L}\p{N}_-]*)(.*)$/su.exec(lineStartingWith(state, line, ":::") ?? "") ?? [];
  if (!typed) return false;
  const { text, attributes } = splitTrailingAttributes(rest.trimEnd().replace(/\s:{3,}$/, ""));
  const bracketed = rest.startsWith("[") && text.endsWith("]");
  // Quarto lets a lone class stand without braces.
  const kind = typed.replace(/^callout-(?=.)/i, "");
  if (!bracketed && kind === typed && !NAMED_KINDS.has(typed.toLowerCase())) return false;
  if (silent) return true;
  const spec = {
    title: bracketed ? text.slice(1, -1).trim() : text,
    id: attributes?.id,
    options: attributes && ourOptions(attributes),
  };
  openBlock(state, line, readSpec(state, line, kind, spec), ":");
  state.line = line + 1;
  return true;
}
