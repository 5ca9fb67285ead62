import { elementSchema } from "../engine/schema.ts";
import { BLOCK_KINDS } from "../markdown/block-kinds.ts";
import { headingLabelOf } from "../markdown/captions.ts";
import { type Block, metaOf, placeOf, type Target } from "../markdown/tokens.ts";
import type { DoenetContext, Renderers } from "./context.ts";
import { questionBlock } from "./questions/index.ts";
import type { TokenNode } from "./token-tree.ts";
import { type Attributes, element, type Node } from "./tree.ts";

export const BLOCK_RENDERERS: Renderers = {
  activity_open: activity,
  container_block_open: block,
  block_title_open: ({ token, children }, context) => {
    const { kind, target } = metaOf(token).block as Block;
    const typed = context.render(children);
    // The viewer heads a solution with a word of its own, and shows its title below that.
    const title = BLOCK_KINDS[kind].solution ? typed : labelled(target, typed, context);
    if (title.length === 0 || kind === "feedback") return [];
    return [kind === "div" ? element("p", {}, [element("alert", {}, title)]) : element("title", {}, title)];
  },
  figure_open: ({ token, children }, context) => {
    const name = context.names.get(metaOf(token).target as Target);
    return [element("figure", { name, suppressFigureNameInCaption: true }, context.render(children), placeOf(token))];
  },
  figure_caption_open: ({ token, children }, context) => {
    return [element("caption", {}, labelled(metaOf(token).figure as Target, context.render(children), context))];
  },
};

/** Among others, an activity is wrapped, so that Doenet looks for its names inside it first. */
function activity({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const content = context.render(children);
  return context.wholeLesson && !metaOf(token).activity?.block ? [element("div", {}, content)] : content;
}

function block(node: TokenNode, context: DoenetContext): Node[] {
  const { token, children } = node;
  const { kind, options, target, runs } = metaOf(token).block as Block;
  // The page shows a running task's heading, which keeps its number out of its DoenetML.
  const bare = runs && !context.wholeLesson;
  const content = context.render(bare ? children.slice(1) : children);
  const name = BLOCK_KINDS[kind].element;
  const attributes: Attributes = { name: context.names.get(target) };
  if (kind !== "part" && kind !== "section" && elementSchema(name)?.attributes.includes("includeAutoName")) {
    // Doenet's own name and number would differ from the page's.
    Object.assign(attributes, { includeAutoName: "false", includeAutoNumber: "false" });
  }
  if (kind === "section") attributes.noAutoTitle = true;
  if (name === "aside")
    Object.assign(attributes, { collapsible: String(kind === "details"), startOpen: options.open && true });
  if (name === "proof") attributes.collapsible = "false";
  const whole = element(name, attributes, content, placeOf(token));
  return questionBlock(whole, node, context, bare === true);
}

function labelled(target: Target, title: Node[], { labels, stable }: DoenetContext): Node[] {
  const label = headingLabelOf(stable && target.number ? { ...target, number: "0" } : target, labels);
  if (!label) return title;
  return title.length > 0 ? [`${label}: `, ...title] : [label];
}
