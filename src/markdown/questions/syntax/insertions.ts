import type { MarkdownIt } from "markdown-it";
import { contextOf } from "../../context.ts";
import { nextIndex } from "../../scanning.ts";
import { insertionAt } from "../scan.ts";

const NAMED_TAG = /\sname\s*=\s*["']/g;

/** `{{a}}` and `{{= a + b}}` in text. One that names nothing turns back into text when it is resolved. */
export function insertions(md: MarkdownIt): void {
  md.inline.ruler.before("text", "insertion", (state, silent) => {
    if (state.src[state.pos] !== "{") return false;
    const mayRun = contextOf(state).inTask || nextIndex(state, NAMED_TAG, 0) >= 0;
    const found = mayRun ? insertionAt(state.src, state.pos) : undefined;
    if (!found || found.end > state.posMax) return false;
    if (!silent) {
      Object.assign(state.push("insertion", "", 0), {
        info: found.inside,
        content: state.src.slice(state.pos, found.end),
      });
    }
    state.pos = found.end;
    return true;
  });
}
