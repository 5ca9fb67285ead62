/** Collects what a task declares: the lines of its `let` fences, and the names of its Doenet tags. */
import type { Token } from "markdown-it";
import { isTask } from "../block-kinds.ts";
import { descendants } from "../doenet/markup.ts";
import { attributeOf } from "../doenet/tags.ts";
import { closingIndex, metaOf, placeOf, walk } from "../tokens.ts";
import { withoutComment } from "./let-line.ts";
import { type LetLine, Scope } from "./scope.ts";

export function opensTask(token: Token | undefined): boolean {
  return token?.type === "container_block_open" && isTask(metaOf(token).block?.kind);
}

/** A task among `tokens` keeps its names to itself. `fences` gives the lines of each `let` token. */
export function declarationsOf(tokens: Token[], outer?: Scope): { scope: Scope; fences: Map<Token, LetLine[]> } {
  const fences = new Map<Token, LetLine[]>();
  const components = new Map<string, string>();
  const collectNames = (token: Token): void => {
    for (const element of descendants(metaOf(token).markup?.elements ?? [])) {
      const name = attributeOf(element, "name");
      if (name) components.set(name, element.name);
      // Inside a <repeat>, these name the current value and its number.
      for (const own of [attributeOf(element, "valueName"), attributeOf(element, "indexName")])
        if (own) components.set(own, "math");
    }
  };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (opensTask(token)) index = closingIndex(tokens, index);
    else if (token.type === "let") fences.set(token, linesOf(token));
    else walk([token], collectNames);
  }
  return { scope: new Scope([...fences.values()].flat(), components, outer), fences };
}

function linesOf(fence: Token): LetLine[] {
  const { file, line } = placeOf(fence);
  const lines = fence.content
    .split("\n")
    .map((text, index) => ({ text: withoutComment(text), place: { file, line: line + 1 + index } }));
  return lines.filter(({ text }) => text !== "");
}
