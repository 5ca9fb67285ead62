import type { StateBlock } from "markdown-it";
import { nearest } from "../../diagnostics/nearest.ts";
import { BLOCK_KINDS } from "../block-kinds.ts";
import type { BlockSpec } from "../blocks.ts";
import { contextOf, reportOnce } from "../context.ts";
import { fileLine } from "../scanning.ts";
import { isHidingName } from "../withholding/names.ts";
import { isKind, ourOptions, specOf } from "./foreign-block.ts";
import type { Directive } from "./myst-leaves.ts";

/** Directives that only arrange their content. The argument of the first group is a title, and of the second, styling. */
const TITLED = new Set(["card", "grid-item-card", "tab-item", "tabbed", "topic", "rubric", "table"]);
const UNTITLED = new Set(["grid", "grid-item", "tab-set", "container", "div", "epigraph", "pull-quote", "glossary"]);
const FOR_THE_WEB = /(?<!not )\bhtml\b|\bnot (?!html)/i;

export function isContainer(name: string): boolean {
  return isKind(name.replace(/^prf:/, ""));
}

/** The block for a directive whose body is Markdown. `lead` is Markdown to show before that body. */
export function containerSpec(state: StateBlock, directive: Directive): { spec: BlockSpec; lead?: string } {
  const { name, argument, options, id } = directive;
  const classes = (options.class ?? "").toLowerCase().split(/[\s,]+/);
  if (UNTITLED.has(name)) return { spec: { kind: "div", id, names: [...classes, ...argument.split(/\s+/)] } };
  if (TITLED.has(name)) return { spec: { kind: "div", id, title: cardTitle(directive) } };
  if (!isContainer(name)) return { spec: unknownSpec(state, directive), lead: argument };

  const isFolded = classes.includes("dropdown") || classes.includes("toggle");
  const byClass = classes.find(
    (each) => each === "solution" || (name === "admonition" && isKind(each) && !/^(?:dropdown|toggle)$/.test(each)),
  );
  // Sphinx leaves out what is `:hidden:`.
  const typed = "hidden" in options ? "instructor" : (byClass ?? name.replace(/^prf:/, ""));
  const flags = Object.entries(options).map(([key, value]) => [key, value || true]);
  const ours = ourOptions({ classes, options: Object.fromEntries(flags) });
  if ("nonumber" in options || options.enumerated === "false") ours.unnumbered = true;
  // A solution's argument is the label of its exercise.
  const title = name === "solution" && /^[^\s`]+$/.test(argument) ? `{ref}\`${argument}\`` : argument;
  return { spec: specOf(typed, { title, id, options: ours, names: classes }, isFolded ? "closed" : undefined) };
}

function unknownSpec(state: StateBlock, { name, argument, id, line }: Directive): BlockSpec {
  const meant = nearest(name.replace(/^prf:/, ""), Object.keys(BLOCK_KINDS));
  // Sphinx's `{only} latex` is for another format or audience.
  const isHidden = name === "comment" || isHidingName(name) || (name === "only" && !FOR_THE_WEB.test(argument));
  reportOnce(state, `directive ${name}`, fileLine(state, line), {
    code: "unknown-directive",
    message: `There is no directive {${name}}, so ${isHidden ? "it is shown in the preview only" : "only its content is shown"}.`,
    hint: meant ? `Did you mean {${meant}}?` : "Write it in Markdown, or remove it.",
  });
  // A slip such as {soluton} must not publish what is being withheld.
  const withholds = (meant === "solution" || meant === "answer") && !contextOf(state).showSolutions;
  return { kind: withholds ? meant : "div", id, names: [name], meantAs: isHidden ? "hidden" : undefined };
}

const CARD_HEADER = /^(.+)\n\^{3,}[ \t]*$/m;

function cardTitle({ name, argument, options: { link, "link-type": type }, body }: Directive): string {
  const title = argument || (name.endsWith("card") ? CARD_HEADER.exec(body)?.[1] : "") || "";
  if (!link) return title;
  return `[${title}](<${type === "ref" ? "#" : ""}${link.replace(/[<>]/g, "")}>)`;
}

/** A card's body without the lines that set off its header and its footer. */
export function withoutCardMarks({ name, argument, body }: Directive): string {
  if (!name.endsWith("card")) return body;
  const headless = argument ? body : body.replace(CARD_HEADER, (header) => header.replace(/.+/g, ""));
  return headless.replace(/^(?:\^{3,}|\+{3,})[ \t]*$/gm, "");
}
