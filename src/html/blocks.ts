import type { Token } from "markdown-it";
import { BLOCK_KINDS } from "../markdown/block-kinds.ts";
import { headingLabelOf } from "../markdown/captions.ts";
import { type Block, metaOf, type Target } from "../markdown/tokens.ts";
import { solutionKindOf } from "../markdown/withholding/policy.ts";
import type { HtmlContext, HtmlRules } from "./context.ts";
import { escapeHtml, htmlAttributes } from "./escape.ts";
import { idOf } from "./prose.ts";

/** The element of a task that runs is its activity's, so its own tokens write only its title. */
export const BLOCK_RULES: HtmlRules = {
  container_block_open: (token) => {
    const block = blockOf(token);
    if (block.runs) return "";
    const attributes = {
      class: blockClasses(block),
      id: block.target.id,
      open: isFolded(block) && Boolean(block.options.open),
    };
    return `<${isFolded(block) ? "details" : "div"}${htmlAttributes(attributes)}>\n`;
  },
  container_block_close: (token) => {
    const block = blockOf(token);
    return block.runs ? "" : `</${isFolded(block) ? "details" : "div"}>\n`;
  },
  block_title_open: (token, context) => {
    const block = blockOf(token);
    if (!hasHeading(block, context)) return "";
    const name = hasTitle(block.target) ? '<span class="block-name">' : "";
    return `<${isFolded(block) ? "summary" : "p"} class="block-title">${[labelHtml(block.target, context), name].join(" ").trim()}`;
  },
  block_title_close: (token, context) => {
    const block = blockOf(token);
    const end = hasHeading(block, context)
      ? `${hasTitle(block.target) ? "</span>" : ""}</${isFolded(block) ? "summary" : "p"}>\n`
      : "";
    return block.runs ? `${end}<div class="activity-static">\n` : end;
  },
  figure_open: (token) => `<figure${idOf(token)}>`,
  figure_close: () => "</figure>\n",
  figure_caption_open: (token, context) => `<figcaption>${labelHtml(metaOf(token).figure as Target, context)} `,
  figure_caption_close: () => "</figcaption>",
};

/** A block that is titled as a solution has a solution's class, by which printing leaves it out. */
export function blockClasses(block: Block): string | undefined {
  const { kind } = block;
  const solution = block.runs ? undefined : solutionKindOf(block);
  if (kind === "div") return solution && `block-${solution}`;
  return `block block-${solution ?? kind} block-${BLOCK_KINDS[kind].style}`;
}

function blockOf(token: Token): Block {
  return metaOf(token).block as Block;
}

function isFolded({ kind }: Block): boolean {
  return BLOCK_KINDS[kind].style === "folded";
}

function hasTitle(target: Target): boolean {
  return Boolean(target.title?.children?.length);
}

function hasHeading({ target }: Block, context: HtmlContext): boolean {
  return hasTitle(target) || labelHtml(target, context) !== "";
}

function labelHtml(target: Target, { labels }: HtmlContext): string {
  const label = target.ordinal ? `${target.ordinal}.` : headingLabelOf(target, labels);
  return label && `<span class="block-label">${escapeHtml(label)}</span>`;
}
