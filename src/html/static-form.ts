import type { Token } from "markdown-it";
import type { Labels } from "../labels/labels.ts";
import { closingIndex, inlineToken, makeToken, metaOf, rewrite, someToken } from "../markdown/tokens.ts";
import { solutionKindOf } from "../markdown/withholding/policy.ts";
import { solutionSpace, staticMarkup } from "./static-markup.ts";

/** A lesson's tokens as the page shows them: activities without what gives their keys away, and Doenet tags as HTML. */
export function staticForm(tokens: Token[], labels: Labels, inActivity = false): Token[] {
  let depth = inActivity ? 1 : 0;
  return rewrite(inActivity ? tokens : withPreviewMarks(tokens), (token, takeWhole) => {
    if (token.type.startsWith("activity_")) depth += token.nesting;
    if (depth > 0 && givesAway(token)) {
      const errors = takeWhole().filter(({ type }) => type === "error");
      return isSolution(token) ? [solutionSpace(token), ...errors] : errors;
    }
    const { block } = metaOf(token);
    if (token.type === "container_block_open" && block?.drawnBy && !block.runs) {
      const whole = takeWhole();
      const content = whole.slice(closingIndex(whole, 1) + 1, -1);
      const anchor = block.target.id ? [makeToken("anchor", { meta: { target: block.target } })] : [];
      return [...anchor, block.drawnBy.opening, ...staticForm(content, labels, depth > 0), block.drawnBy.closing];
    }
    if (token.type === "doenet_open") {
      const [, ...inside] = takeWhole();
      return staticMarkup(
        token,
        proseOf(inside).map((prose) => staticForm(prose, labels, depth > 0)),
        labels,
      );
    }
    const children = token.type === "inline" ? token.children : undefined;
    const changes = children?.some(
      (child) => child.type === "doenet_open" || metaOf(child).secret || metaOf(child).markedWithheld,
    );
    return children && changes ? [inlineToken(staticForm(children, labels, depth > 0), token)] : undefined;
  });
}

export function givesAway(token: Token): boolean {
  const { secret, block } = metaOf(token);
  return secret === true || isSolution(token) || (token.type === "container_block_open" && block?.kind === "feedback");
}

function isSolution(token: Token): boolean {
  const { block } = metaOf(token);
  return (
    token.type === "container_block_open" && block !== undefined && !block.runs && solutionKindOf(block) !== undefined
  );
}

/** In the preview, a notice before each thing that is withheld. The viewer replaces what is in an activity, so that gets one for all. */
function withPreviewMarks(tokens: Token[]): Token[] {
  const isMarked = (token: Token) => metaOf(token).markedWithheld;
  return rewrite(tokens, (token, takeWhole) => {
    const isActivity = token.type === "activity_open";
    const whole = isActivity || isMarked(token) ? takeWhole() : [];
    if (!someToken(whole, isMarked)) return isActivity ? whole : undefined;
    return [makeToken("withheld_mark", { info: isActivity ? "inside" : "" }), ...whole];
  });
}

/** The tokens of each prose element of one piece of markup. */
function proseOf(tokens: Token[]): Token[][] {
  const groups: Token[][] = [];
  rewrite(tokens, (token, takeWhole) => {
    if (token.type === "doenet_prose_open") groups.push(takeWhole().slice(1, -1));
    return [];
  });
  return groups;
}
