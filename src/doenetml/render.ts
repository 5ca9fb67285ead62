import type { Token } from "markdown-it";
import type { Labels } from "../labels/labels.ts";
import type { Answer } from "../markdown/questions/model.ts";
import { metaOf, placeOf } from "../markdown/tokens.ts";
import { BLOCK_RENDERERS } from "./blocks.ts";
import type { DoenetContext, Renderers } from "./context.ts";
import { fit } from "./fit.ts";
import { HtmlReader, isRawHtml } from "./from-html.ts";
import { LINK_RENDERERS } from "./links.ts";
import { MARKUP_RENDERERS } from "./markup.ts";
import { namesFor } from "./names.ts";
import { pluginToken } from "./plugin-tokens.ts";
import { PROSE_RENDERERS } from "./prose.ts";
import { answerNames, emptyFacts, QUESTION_RENDERERS } from "./questions/index.ts";
import { serialize } from "./serialize.ts";
import type { MappedDoenetML } from "./source-map.ts";
import { type TokenNode, tokenTree } from "./token-tree.ts";
import { element, type Node } from "./tree.ts";

const RENDERERS: Renderers = {
  ...PROSE_RENDERERS,
  ...LINK_RENDERERS,
  ...BLOCK_RENDERERS,
  ...MARKUP_RENDERERS,
  ...QUESTION_RENDERERS,
};

export interface WriteOptions {
  labels: Labels;
  wholeLesson?: boolean;
  stable?: boolean;
}

export interface WrittenDoenetML extends MappedDoenetML, Pick<DoenetContext, "questions"> {
  nodes: Node[];
  answerNames: ReadonlyMap<Answer, string>;
}

/** Writes tokens as a DoenetML document. */
export function writeDoenetML(
  tokens: Token[],
  { labels, wholeLesson = false, stable = false }: WriteOptions,
): WrittenDoenetML {
  const context: DoenetContext = {
    labels,
    wholeLesson,
    stable,
    names: namesFor(tokens),
    notes: new Set(),
    questions: emptyFacts(),
    render: (nodes) => renderSections(nodes, context),
  };
  const nodes = fit("document", context.render(tokenTree(tokens)));
  return { ...serialize(nodes), questions: context.questions, nodes, answerNames: answerNames(context) };
}

export function lessonDoenetML(tokens: Token[], labels: Labels): string {
  return `${writeDoenetML(tokens, { labels, wholeLesson: true }).doenetML}\n`;
}

/** A heading opens a section, which lasts until a heading of its level or a higher one. */
function renderSections(nodes: TokenNode[], context: DoenetContext): Node[] {
  const top = { level: 0, reader: new HtmlReader([], context) };
  const open = [top];
  for (const node of nodes) {
    const { token } = node;
    if (token.type === "heading_open") {
      const level = Number(token.tag.slice(1));
      while ((open.at(-1)?.level ?? 0) >= level) open.pop();
      const { target } = metaOf(token);
      const title = element("title", {}, context.render(node.children));
      const section = element("section", { name: target && context.names.get(target) }, [title], placeOf(token));
      open.at(-1)?.reader.add([section]);
      open.push({ level, reader: new HtmlReader(section.children, context) });
    } else if (isRawHtml(token)) open.at(-1)?.reader.read(token);
    else open.at(-1)?.reader.add((RENDERERS[token.type] ?? pluginToken)(node, context));
  }
  return top.reader.nodes;
}
