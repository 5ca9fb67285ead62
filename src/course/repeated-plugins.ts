/**
 * We load markdown-it-anchor, -footnote and -mark ourselves, and build on them. A second copy would undo that, so its rules
 * are left out. They are known by their names, since an instructor's copy is not the same function as ours.
 */
import type { MarkdownIt } from "markdown-it";

const LOADED_RULES = new Set(["anchor", "footnote_def", "footnote_inline", "footnote_ref", "footnote_tail", "mark"]);

/** What we use of markdown-it's four kinds of `Ruler`. */
interface Ruler {
  __rules__: { name: string }[];
  push(...args: unknown[]): void;
  before(...args: unknown[]): void;
  after(...args: unknown[]): void;
}

function rulersOf({ core, block, inline }: MarkdownIt): Ruler[] {
  return [core.ruler, block.ruler, inline.ruler, inline.ruler2];
}

/** Takes out the copies that were added before our chain. */
export function removeEarlierCopies(md: MarkdownIt): void {
  for (const ruler of rulersOf(md)) ruler.__rules__ = ruler.__rules__.filter(({ name }) => !LOADED_RULES.has(name));
}

/** Makes `md` pass over the copies that are added from now on. */
export function ignoreLaterCopies(md: MarkdownIt): void {
  const footnoteHtml = Object.entries(md.renderer.rules).filter(([type]) => type.startsWith("footnote_"));
  for (const ruler of rulersOf(md)) {
    for (const method of ["push", "before", "after"] as const) {
      const add = ruler[method].bind(ruler);
      ruler[method] = (...args) => {
        const name = String(args[method === "push" ? 0 : 1]);
        if (!LOADED_RULES.has(name)) add(...args);
        // markdown-it-footnote adds this rule last, having replaced our HTML for footnotes with its own.
        if (name === "footnote_tail") Object.assign(md.renderer.rules, Object.fromEntries(footnoteHtml));
      };
    }
  }
}
