import { posix } from "node:path";
import type { Token } from "markdown-it";
import type { Code } from "../../diagnostics/codes.ts";
import { type Diagnostic, diagnose } from "../../diagnostics/diagnostic.ts";
import { markActivities } from "../../markdown/activities.ts";
import type { ParseOptions } from "../../markdown/context.ts";
import { linkTokens } from "../../markdown/links.ts";
import { plainText } from "../../markdown/plain-text.ts";
import { doenetTokens } from "../../markdown/syntax/doenet-fence.ts";
import { slugOf } from "../../markdown/syntax/headings.ts";
import {
  closingIndex,
  enclose,
  errorToken,
  inlineToken,
  type Link,
  locate,
  makeToken,
  metaOf,
  placeOf,
  rewrite,
  setMeta,
  someToken,
  walk,
} from "../../markdown/tokens.ts";
import type { Policy } from "../../markdown/withholding/policy.ts";
import { limitsIn, whyWithheld } from "../folder/contents/folder-limits.ts";
import { parentOf } from "../folder/contents/tree.ts";
import type { CourseFolder, Lookup, MarkdownFile } from "../folder/types.ts";
import { explainLookup } from "./lookup-problems.ts";
import type { Parsed } from "./page.ts";

const MAX_EMBEDS = 1000;
const MAX_EMBEDDED_CHARACTERS = 5_000_000;
const MAX_EMBED_DEPTH = 20;

export interface EmbedSources {
  folder: Pick<CourseFolder, "markdownFiles" | "readText" | "limits" | "preview">;
  find(link: Link): Lookup;
  parse(file: MarkdownFile, showSolutions: boolean): Parsed;
  policy: Omit<Policy, "showSolutions">;
}

export function hasEmbeds(tokens: Token[]): boolean {
  return someToken(
    tokens,
    (token) => token.type === "embed" || metaOf(token).note?.some(({ type }) => type === "embed"),
  );
}

/** Puts the notes and the DoenetML files that a lesson embeds in their places. */
export class Embedder {
  /** Every text that was read, for the lesson's fingerprint. */
  readonly texts: string[] = [];
  /** As in `Parsed`, for any of the notes. */
  affectsKeys = false;
  private readonly sources: EmbedSources;
  private readonly diagnostics: Diagnostic[];
  private readonly notes = new Set<Token[]>();
  private characters = 0;

  constructor(sources: EmbedSources, diagnostics: Diagnostic[]) {
    this.sources = sources;
    this.diagnostics = diagnostics;
  }

  expandLesson(
    tokens: Token[],
    { path, showSolutions, mode }: Pick<ParseOptions, "path" | "showSolutions" | "mode">,
  ): Token[] {
    return markActivities(this.expand(tokens, [path], showSolutions), mode);
  }

  /** `chain` is the embeds that led here, from the lesson down. */
  private expand(tokens: Token[], chain: string[], showSolutions: boolean): Token[] {
    return rewrite(tokens, (token) => {
      const { link, note } = metaOf(token);
      if (token.type === "inline") token.children = this.expand(token.children ?? [], chain, showSolutions);
      if (note && !this.notes.has(note)) {
        this.notes.add(note);
        note.splice(0, Infinity, ...this.expand(note, chain, showSolutions));
      }
      if (token.type !== "embed" || !link) return undefined;
      // A table cell or a heading has no room for a whole note.
      return token.block ? this.embed(token, link, chain, showSolutions) : linkTokens(link, undefined, token);
    });
  }

  private embed(token: Token, link: Link, chain: string[], showSolutions: boolean): Token[] {
    const isActivity = token.info === "doenet" || /\.doenet$/i.test(link.to);
    const lookup = link.to ? this.sources.find(link) : { found: link.from };
    if (!("found" in lookup)) {
      const { message, hint, ambiguous } = explainLookup(lookup, link.to);
      return this.fail(
        token,
        isActivity ? "missing-activity" : ambiguous ? "ambiguous-link" : "missing-embed",
        message,
        hint,
      );
    }
    if (
      this.texts.length >= MAX_EMBEDS ||
      this.characters > MAX_EMBEDDED_CHARACTERS ||
      chain.length > MAX_EMBED_DEPTH
    ) {
      if (this.diagnostics.some(({ code }) => code === "embeds-too-large")) return [];
      const limits = `${MAX_EMBEDS} embeds, ${MAX_EMBED_DEPTH} deep, or ${MAX_EMBEDDED_CHARACTERS / 1e6} million characters`;
      return this.fail(
        token,
        "embeds-too-large",
        `This lesson's embeds pass the limit of ${limits}.`,
        "Link to the notes instead.",
      );
    }
    const { folder } = this.sources;
    const file = folder.markdownFiles.get(lookup.found);
    if (isActivity) {
      if (file?.status === "withheld" || whyWithheld(folder, lookup.found)) return [];
      const allowed = limitsIn(folder.limits, parentOf(lookup.found), chain[0]).showSolutions ?? true;
      return this.embedActivity(token, lookup.found, showSolutions && allowed);
    }
    if (!file || file.status === "withheld") return file ? [] : paragraphOf(linkTokens(link, undefined, token));
    return this.embedNote(token, link, file, chain, showSolutions && file.showSolutions);
  }

  private embedActivity(token: Token, path: string, showSolutions: boolean): Token[] {
    const { text, file, diagnostics } = this.sources.folder.readText(path, placeOf(token));
    this.diagnostics.push(...diagnostics);
    if (text === undefined) return diagnostics.map((diagnostic) => errorToken(diagnostic, true));
    this.count(text, showSolutions);
    const id = `activity-${slugOf(posix.parse(path).name)}`;
    const tokens = doenetTokens(
      text.replace(/\n$/, ""),
      { ...this.sources.policy, showSolutions },
      metaOf(token).target ?? { kind: "anchor", id },
    );
    setMeta(tokens[0], { typedIn: path }).attrs = token.attrs;
    return tokens.map((each) => locate(each, { file, line: 1 }));
  }

  private embedNote(token: Token, link: Link, file: MarkdownFile, chain: string[], showSolutions: boolean): Token[] {
    const step = link.anchor ? `${file.path}#${link.anchor}` : file.path;
    if (chain.includes(step)) {
      const message = `These notes embed each other in a circle: ${[...chain, step].join(" → ")}.`;
      return this.fail(token, "embed-cycle", message, `Change one embed to a link: [[${link.typed}]].`);
    }
    this.count(file.body, showSolutions);
    const { tokens, diagnostics, affectsKeys = false } = this.sources.parse(file, showSolutions);
    this.affectsKeys ||= affectsKeys;
    // A lesson with a page reports its own faults, and owns its ids.
    if (file.status === "partial") this.diagnostics.push(...diagnostics);
    walk(tokens, (each) => {
      const { target, markup } = metaOf(each);
      if (target) target.borrowed = file.status !== "partial";
      if (markup) setMeta(each, { typedIn: file.path });
    });
    const excerpt = link.anchor
      ? excerptAt(tokens, link.anchor)
      : tokens.slice(tokens[0]?.tag === "h1" && file.status !== "partial" ? 3 : 0);
    if (!excerpt) {
      return this.fail(
        token,
        "missing-embed",
        `${file.path} has no heading or block "${link.anchor}".`,
        "Check it against the note.",
      );
    }
    const inside = this.expand(excerpt, [...chain, step], showSolutions);
    return [
      makeToken("embed_open", { block: true }, token),
      ...inside,
      makeToken("embed_close", { block: true }, token),
    ];
  }

  private count(text: string, showSolutions: boolean): void {
    this.texts.push(`${showSolutions}${text}`);
    this.characters += text.length;
  }

  private fail(token: Token, code: Code, message: string, hint: string): Token[] {
    const diagnostic = diagnose(code, placeOf(token), message, hint);
    this.diagnostics.push(diagnostic);
    if (diagnostic.severity === "error") return [errorToken(diagnostic, true)];
    return paragraphOf(
      enclose(
        "broken",
        "span",
        [makeToken("text", { content: metaOf(token).link?.typed })],
        [["class", "broken-link"]],
      ),
    );
  }
}

function paragraphOf(children: Token[]): Token[] {
  return enclose("paragraph", "p", [inlineToken(children)]);
}

/** A heading with its section, a block, or the paragraph that holds an anchor. */
function excerptAt(marked: Token[], anchor: string): Token[] | undefined {
  const tokens = marked.filter((token) => !metaOf(token).activity);
  const wanted = slugOf(anchor);
  const isIt = (token: Token): boolean => {
    const { target } = metaOf(token);
    return (
      target !== undefined &&
      (slugOf(target.id ?? "") === wanted ||
        (target.kind === "heading" && slugOf(plainText(target.title?.children)) === wanted))
    );
  };
  let start = tokens.findIndex((token) => someToken([token], isIt));
  if (start < 0) return undefined;
  const first = tokens[start] as Token;
  if (first.type === "inline") start--;
  // An anchor on a line of its own stands before what it names.
  if (first.type === "anchor") return tokens.slice(start, closingIndex(tokens, start + 1) + 1);
  let end = closingIndex(tokens, start) + 1;
  const continues = (next?: Token): boolean =>
    next !== undefined && next.nesting >= 0 && !(next.type === "heading_open" && next.tag <= first.tag);
  while (first.type === "heading_open" && continues(tokens[end])) end = closingIndex(tokens, end) + 1;
  return tokens.slice(start, end);
}
