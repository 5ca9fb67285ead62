import type { StateBlock } from "markdown-it";
import { type BraceAttributes, readAttributes } from "../attributes.ts";
import type { BlockSpec } from "../blocks.ts";
import { isColonFence } from "../colon-fences.ts";
import { STARTS_WITH_DEFINITION } from "../math/macros.ts";
import { lineText } from "../scanning.ts";
import { isHidingName } from "../withholding/names.ts";
import { isHiddenByQuarto, withheldByAttributes } from "../withholding/policy.ts";
import { isKind, ourOptions, readSpec } from "./foreign-block.ts";

/** Quarto reads a block's kind from the start of its id. */
const ID_PREFIX = /^(?:(thm|lem|cor|prp|cnj|def|exm|exr|sol|rem|alg|tip)|(nte|wrn|imp|cau))-/i;
const CALLOUT_PREFIXES: Record<string, string> = { nte: "note", wrn: "warning", imp: "important", cau: "caution" };
/** Classes that only arrange or style their content. */
const LAYOUT =
  /^(?:col(?:umn)?s?|panel|cell|content|text|g-col|grid|layout|list|quarto|border|d|[mp][tblrxy]?)(?:-|$)|^(?:center|centered|figure|fragment|incremental|nonincremental|smaller|small|scrollable|unnumbered|hidden|footer|row|lightbox|landscape)$/;

/** Pandoc's and Quarto's `::: {.theorem #id name="Title"}`. */
export function readPandocDiv(state: StateBlock, line: number, endLine: number, info: string): BlockSpec | undefined {
  if (!info.startsWith("{")) return undefined;
  // Attributes that can't be read still open a block, or its closing fence would end the one around it.
  const attributes = readAttributes(info) ?? {
    classes: [...info.matchAll(/(?<=[{\s])\.([\w-]+)/g)].map(([, name = ""]) => name.toLowerCase()),
    id: /(?<=[{\s])#([^\s{}]+)/.exec(info)?.[1],
    options: {},
    end: info.includes("}") ? info.lastIndexOf("}") + 1 : info.length,
  };
  const { id, options, end } = attributes;
  const title = [options.name, options.title, info.slice(end).trim()].find((each) => typeof each === "string");
  const { collapse } = options;
  const fold = collapse === undefined ? undefined : /^(?:false|no)$/i.test(String(collapse)) ? "open" : "closed";
  const mayHide = !holdsMacros(state, line + 1, endLine);
  // `.notes` are a speaker's.
  const hides = mayHide && (isHiddenByQuarto(attributes) || attributes.classes.includes("notes"));
  const meantAs = mayHide && !hides && withheldByAttributes(attributes) === "hidden" ? "hidden" : undefined;
  const names = attributes.classes.filter((name) => !isHidingName(name));
  return readSpec(
    state,
    line,
    hides ? "instructor" : kindOf(attributes),
    { title, id, options: ourOptions(attributes), names, meantAs },
    fold,
  );
}

function kindOf({ id = "", classes }: BraceAttributes): string {
  const names = classes.map((name) => name.replace(/^callout-/, ""));
  const [, short, callout = ""] = ID_PREFIX.exec(id) ?? [];
  const byId = short ?? CALLOUT_PREFIXES[callout.toLowerCase()];
  // Whatever else it is styled as, a solution must stay one.
  const solution = [...names, byId].find((name) => /^(?:sol|solutions?|answers?)$/i.test(name ?? ""));
  const byClass = names.find((name) => name !== "callout" && isKind(name));
  const margin = classes.includes("column-margin") ? "aside" : undefined;
  return solution ?? byClass ?? byId ?? margin ?? names.find((name) => !LAYOUT.test(name)) ?? "div";
}

/** Quarto's manual puts macros in a hidden block. They show nothing anyway, and must not be left out. */
function holdsMacros(state: StateBlock, from: number, endLine: number): boolean {
  let [depth, found] = [0, false];
  for (let line = from; line < endLine; line++) {
    const text = lineText(state, line).replace(/^\$*\s*/, "");
    if (isColonFence(text)) return found;
    if (depth <= 0 && text && !text.startsWith("%") && !STARTS_WITH_DEFINITION.test(text)) return false;
    found ||= text !== "";
    depth += text.split("{").length - text.split("}").length;
  }
  return false;
}
