/** What a reading of a lesson withholds, and what it keeps all the same. */
import type { Token } from "markdown-it";
import type { BraceAttributes } from "../attributes.ts";
import { BLOCK_KINDS } from "../block-kinds.ts";
import type { ParseOptions, Problem } from "../context.ts";
import { type Block, setMeta, type Withheld } from "../tokens.ts";
import { isHidingName, type SolutionKind, solutionNamed } from "./names.ts";

export type Policy = Pick<ParseOptions, "showSolutions" | "withSolutions" | "preview" | "forKeys">;

const HIDING_STYLE = /\bdisplay\s*:\s*none|\bvisibility\s*:\s*hidden/i;

/** Whether the published site leaves it out. */
export function isWithheld(what: Withheld | undefined, { showSolutions }: Policy): what is Withheld {
  return what === "hidden" || (what === "solution" && !showSolutions);
}

/** Whether this reading leaves it out. The preview shows what is withheld, and `check` and an answer key need solutions. */
export function isCut(what: Withheld | undefined, policy: Policy): boolean {
  return isWithheld(what, policy) && !policy.preview && !(what === "solution" && policy.withSolutions);
}

/** The kind of solution that a block is, by its kind or by its title. */
export function solutionKindOf({ kind, meantAs }: Block): SolutionKind | undefined {
  if (kind === "solution" || kind === "answer") return kind;
  return meantAs === "hidden" ? undefined : meantAs;
}

export function withheldAs(block: Block): Withheld | undefined {
  if (BLOCK_KINDS[block.kind].previewOnly || block.meantAs === "hidden") return "hidden";
  return solutionKindOf(block) && "solution";
}

/** What the braces on a span, an image, a heading or a code block withhold it as. */
export function withheldByAttributes(attributes: Omit<BraceAttributes, "id">): Withheld | undefined {
  const { classes, options } = attributes;
  const byOption = options.visibility === "hidden" || (options.hidden !== undefined && options.hidden !== "false");
  const byClass = classes.some((name) => name !== "content-hidden" && isHidingName(name));
  if (byOption || byClass || isHiddenByQuarto(attributes) || HIDING_STYLE.test(String(options.style))) return "hidden";
  return classes.some((name) => solutionNamed(name)) ? "solution" : undefined;
}

/** What Quarto leaves out of a web page: content for other formats or profiles. */
export function isHiddenByQuarto({ classes, options }: Omit<BraceAttributes, "id">): boolean {
  const conditions = Object.entries(options).filter(([name]) => /^(?:when|unless)-/.test(name));
  const holds = conditions.every(
    ([name, value]) => name.startsWith("when") === (name.endsWith("-format") && /^html/.test(String(value))),
  );
  if (classes.includes("content-visible")) return !holds;
  return classes.includes("content-hidden") ? holds : classes.includes("hidden");
}

/** Marks a token, with all that it encloses, for `removeWithheld`. */
export function markWithheld(token: Token, what: Withheld | undefined, policy: Policy): void {
  if (isWithheld(what, policy) && !policy.forKeys) setMeta(token, { withheld: what });
}

/** The warning for something that is withheld although its author did not plainly say so. */
export function inDoubt(message: string, hint: string): Problem {
  return { code: "withheld-in-doubt", message, hint };
}
