import type { MarkdownIt, Token } from "markdown-it";
import { inlineToken, makeToken, metaOf, rewrite } from "../tokens.ts";

/** Lifts out of their paragraphs the things that are blocks: embeds, and typed links that have a line to themselves. */
export function standaloneLines(md: MarkdownIt): void {
  md.core.ruler.push("standalone_lines", (state) => {
    state.tokens = rewrite(state.tokens, (token, takeWhole, index) => {
      if (token.type !== "paragraph_open") return undefined;
      const children = state.tokens[index + 1]?.children ?? [];
      // Comments may have left the paragraph with nothing.
      const changes =
        children.every(isBlank) || children.some((child) => child.type === "embed" || metaOf(child).link?.type);
      return changes ? splitParagraph(takeWhole()) : undefined;
    });
  });
}

function splitParagraph([opening, inline, closing]: Token[]): Token[] {
  if (!opening || !inline || !closing) return [];
  const output: Token[] = [];
  let prose: Token[] = [];
  const endParagraph = (): void => {
    const kept = prose.slice(prose.findIndex(isContent), prose.findLastIndex(isContent) + 1);
    const { tag, hidden, markup } = opening;
    const edge = (type: string): Token => makeToken(type, { tag, hidden, markup, block: true }, opening);
    if (kept.length > 0) output.push(edge("paragraph_open"), inlineToken(kept, inline), edge("paragraph_close"));
    prose = [];
  };
  let depth = 0;
  for (const line of splitLines(inline.children ?? [])) {
    if (depth === 0 && isTypedLinksAlone(line)) {
      output.push(
        makeToken("lesson_attribute", { block: true, children: line.filter((token) => !isBreak(token)) }, line[0]),
      );
      continue;
    }
    for (const token of line) {
      depth += token.nesting;
      if (token.type === "embed" && depth === 0) {
        endParagraph();
        output.push(Object.assign(token, { block: true }));
      } else prose.push(token);
    }
  }
  endParagraph();
  return output;
}

function splitLines(children: Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const child of children) {
    lines.at(-1)?.push(child);
    if (isBreak(child)) lines.push([]);
  }
  return lines;
}

/** One typed link, perhaps with more links after commas. */
function isTypedLinksAlone(line: Token[]): boolean {
  const first = line.find(isContent);
  if (first?.type !== "link_open" || !metaOf(first).link?.type) return false;
  let depth = 0;
  return line.every((token) => {
    depth += token.nesting;
    return (
      depth > 0 ||
      token.type === "link_close" ||
      isBlank(token) ||
      (token.type === "text" && token.content.trim() === ",")
    );
  });
}

function isBreak(token: Token): boolean {
  return token.type === "softbreak" || token.type === "hardbreak";
}

function isBlank(token: Token): boolean {
  return isBreak(token) || (token.type === "text" && /^[ \t]*$/.test(token.content));
}

function isContent(token: Token): boolean {
  return !isBlank(token);
}
