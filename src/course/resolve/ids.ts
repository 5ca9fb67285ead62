import type { Token } from "markdown-it";
import { type Diagnostic, diagnose, type Place } from "../../diagnostics/diagnostic.ts";
import { hashOf } from "../../hash.ts";
import { BLOCK_KINDS } from "../../markdown/block-kinds.ts";
import { blankSolutions } from "../../markdown/doenet/markup.ts";
import { plainText } from "../../markdown/plain-text.ts";
import { slugOf } from "../../markdown/syntax/headings.ts";
import { closingIndex, inlineToken, metaOf, placeOf, rewrite, type Target } from "../../markdown/tokens.ts";

/** The ids of one page. */
export class PageIds {
  readonly byId: Map<string, Target> = new Map();
  private readonly suffixes = new Map<string, number>();

  /** Gives a target the id, or the id with a number if that is taken. */
  claim(target: Target, wanted: string): void {
    let suffix = this.suffixes.get(wanted) ?? 0;
    let id = wanted;
    while (this.byId.has(id)) id = `${wanted}-${++suffix}`;
    this.suffixes.set(wanted, suffix);
    this.byId.set(id, Object.assign(target, { id }));
  }
}

export function duplicateId(id: string, place: Place, first: Place): Diagnostic {
  const message = `The id "${id}" is already used at ${first.file}:${first.line}.`;
  return diagnose("duplicate-id", place, message, "Give one of them another id. References lead to the first.");
}

/** Makes a page's ids unique: the author's own come first, then activities' keys, then those made from text. */
export function assignIds(tokens: Token[], diagnostics: Diagnostic[], keyed: Token[] = []): PageIds {
  const ids = new PageIds();
  const places = new Map<Target, Place>();
  describeTargets(tokens, places, 0);
  for (const [target, place] of places) {
    if (!target.explicit || !target.id) continue;
    const first = places.get(ids.byId.get(target.id) as Target);
    if (first && (first.file !== place.file || first.line !== place.line))
      diagnostics.push(duplicateId(target.id, place, first));
    target.explicit = !first;
    ids.claim(target, target.id);
  }
  assignActivityKeys(tokens, ids, keyed);
  for (const target of places.keys()) {
    const wanted = target.kind === "term" ? `term-${slugOf(target.text ?? "")}` : target.id;
    if (wanted && ids.byId.get(target.id ?? "") !== target) ids.claim(target, wanted);
  }
  return ids;
}

function describeTargets(tokens: Token[], places: Map<Target, Place>, outerFolds: number): void {
  let folds = outerFolds;
  for (const [index, token] of tokens.entries()) {
    const { target, block } = metaOf(token);
    if (target && !places.has(target)) {
      if (token.type === "term_open") target.title = inlineToken(tokens.slice(index + 1, closingIndex(tokens, index)));
      Object.assign(target, { text: plainText(target.title?.children), folded: folds > 0 });
      places.set(target, placeOf(token));
    }
    const isFold =
      block &&
      !token.type.includes("title") &&
      /^(?:aside|proof|hint|solution|givenAnswer|feedback)$/.test(BLOCK_KINDS[block.kind].element);
    if (isFold || token.type.startsWith("doenet_")) folds += token.nesting;
    if (token.children) describeTargets(token.children, places, folds);
  }
}

/**
 * A key comes from the title or else the content, never from the position, so moving an activity loses no work. Nor may
 * withholding some of that content change it, so an activity that `keyed` has at the same place takes its key from there.
 */
function assignActivityKeys(tokens: Token[], ids: PageIds, keyed: Token[]): void {
  const known = new Map<string, (string | undefined)[]>();
  for (const token of keyed) {
    const target = token.type === "activity_open" ? metaOf(token).target : undefined;
    if (target && !target.explicit) known.set(placeName(token), [...(known.get(placeName(token)) ?? []), target.id]);
  }
  const unnamed: { target: Target; stem: string; content: Token[] }[] = [];
  const uses = new Map<string, number>();
  for (const [index, token] of tokens.entries()) {
    const target = token.type === "activity_open" ? metaOf(token).target : undefined;
    if (!target || target.explicit) continue;
    const stem = target.id ?? `activity-${slugOf(target.text ?? "")}`;
    uses.set(stem, (uses.get(stem) ?? 0) + 1);
    unnamed.push({ target, stem, content: tokens.slice(index, closingIndex(tokens, index)) });
  }
  for (const { target, stem, content } of unnamed) {
    const isEnough = stem !== "activity-" && uses.get(stem) === 1;
    const key = known.get(placeName(content[0] as Token))?.shift();
    ids.claim(target, key ?? (isEnough ? stem : `${stem.replace(/-$/, "")}-${contentHash(content)}`));
  }
}

function placeName(token: Token): string {
  const { file, line } = placeOf(token);
  return `${file}:${line}`;
}

/** Solutions are left out, so that releasing them changes no key. */
function contentHash(tokens: Token[]): string {
  const question = rewrite(tokens, (token, takeWhole) => {
    const { block } = metaOf(token);
    return block && BLOCK_KINDS[block.kind].solution && takeWhole() ? [] : undefined;
  });
  const typed = question.map((token) => blankSolutions(metaOf(token).markup?.source ?? token.content));
  return hashOf(typed.join("").replace(/\s+/g, "")).slice(0, 8);
}
