import { withCanonicalNames } from "../../engine/validate.ts";
import { MAX_NESTING } from "../nested.ts";
import { type SourceElement, scanElements } from "./tags.ts";

export interface MarkupElement extends SourceElement {
  children: MarkupElement[];
}

/** DoenetML as the author typed it. */
export interface Markup {
  source: string;
  elements: MarkupElement[];
  /** The elements whose content is Markdown, in order. Their tokens follow, each between `doenet_prose` tokens. */
  prose: MarkupElement[];
}

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Prose elements that hold no blocks. */
export const INLINE_PROSE: Set<string> = names("p title em alert term q sq span ref footnote label");
const BLOCK_PROSE = names(`choice hint feedback solution givenAnswer section subsection subsubsection paragraphs aside
  objectives problem exercise question activity example definition note theorem part task proof statement introduction
  conclusion description caption cell li blockQuote div`);
/** All that is inside these is DoenetML, even a prose element. */
const SEALED = names(
  "graph setup award when m me men md mdn math text pre c displayDoenetML codeEditor module spreadsheet",
);
const SOLUTIONS = names("solution givenAnswer");

/** `markdown` says whether prose elements hold Markdown, as they do everywhere but in a fence or a file. */
export function readMarkup(typed: string, markdown: boolean): Markup {
  const source = withCanonicalNames(typed);
  const root: Pick<MarkupElement, "children" | "contentEnd"> = { children: [], contentEnd: source.length };
  const open = [{ parent: root, sealed: !markdown }];
  const prose: MarkupElement[] = [];
  for (const found of scanElements(source).values()) {
    if (found.start < (prose.at(-1)?.end ?? 0)) continue;
    while (found.start >= (open.at(-1)?.parent.contentEnd ?? Infinity)) open.pop();
    const { parent, sealed } = open.at(-1) ?? { parent: root, sealed: true };
    if (found.end > parent.contentEnd) continue;
    const element = { ...found, children: [] };
    parent.children.push(element);
    if (!sealed && (INLINE_PROSE.has(element.name) || BLOCK_PROSE.has(element.name))) prose.push(element);
    else if (open.length < MAX_NESTING) open.push({ parent: element, sealed: sealed || SEALED.has(element.name) });
  }
  return { source, elements: root.children, prose };
}

/** The source with spaces for its solutions, so that offsets and lines still hold. An unclosed one takes the rest. */
export function blankSolutions(source: string): string {
  if (!/<(?:solution|givenAnswer)/i.test(source)) return source;
  let [result, done] = ["", 0];
  for (const { name, start, end, closed } of scanElements(source).values()) {
    if (!SOLUTIONS.has(name) || start < done) continue;
    const stop = closed ? end : source.length;
    result += source.slice(done, start) + source.slice(start, stop).replace(/[^\n]/g, " ");
    done = stop;
  }
  return result + source.slice(done);
}

export function* descendants(elements: MarkupElement[]): Generator<MarkupElement> {
  for (const element of elements) {
    yield element;
    yield* descendants(element.children);
  }
}
