/** Reads the questions of each activity, now that all the names in it are known. */
import type { MarkdownIt, Token } from "markdown-it";
import { metaOf, rewrite, setMeta } from "../tokens.ts";
import { withoutStrays } from "./strays.ts";
import { TaskReader } from "./task-reader.ts";

export function resolveQuestions(md: MarkdownIt): void {
  md.core.ruler.push("resolve_questions", (state) => {
    const tokens = rewrite(state.tokens, (token, takeWhole) => {
      if (token.type !== "activity_open") return undefined;
      const resolved = new TaskReader(state, takeWhole()).read();
      keyByBlank(resolved);
      return resolved;
    });
    state.tokens = withoutStrays(tokens, state);
  });
}

/** A paragraph that runs has no id of its own, so its saved work goes under that of its first blank with one. */
function keyByBlank([opening, holder, ...tokens]: Token[]): void {
  const target = opening && metaOf(opening).target;
  if (!holder || target?.kind !== "anchor" || target.id) return;
  const id = tokens.flatMap((token) => token.children ?? []).flatMap((token) => metaOf(token).answer?.id ?? [])[0];
  if (id) setMeta(holder, { target: Object.assign(target, { id, explicit: true }) });
}
