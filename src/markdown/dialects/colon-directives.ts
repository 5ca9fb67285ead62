import type { StateBlock } from "markdown-it";
import { splitTrailingAttributes } from "../attributes.ts";
import type { BlockSpec } from "../blocks.ts";
import { ourOptions, readSpec } from "./foreign-block.ts";
import { NAMED_KINDS } from "./kinds.ts";

const NAME_AND_REST = /^(\p{L}[\p{L}\p{N}_-]*)(.*)$/su;

/** Starlight's and PreTeXt's `:::tip[Title]{#id}`, and kinds that keep their name, such as Carpentries' `keypoints`. */
export function readColonDirective(state: StateBlock, line: number, info: string): BlockSpec | undefined {
  const [, typed, rest = ""] = NAME_AND_REST.exec(info) ?? [];
  if (!typed) return undefined;
  const { text, attributes } = splitTrailingAttributes(rest);
  const bracketed = rest.startsWith("[") && text.endsWith("]");
  // Quarto lets a lone class stand without braces.
  const kind = typed.replace(/^callout-(?=.)/i, "");
  if (!bracketed && kind === typed && !NAMED_KINDS.has(typed.toLowerCase())) return undefined;
  return readSpec(state, line, kind, {
    title: bracketed ? text.slice(1, -1).trim() : text,
    id: attributes?.id,
    names: attributes?.classes,
    options: attributes && ourOptions(attributes),
  });
}
