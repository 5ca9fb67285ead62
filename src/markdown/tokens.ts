import MarkdownIt, { type Token } from "markdown-it";
import type { Diagnostic, Place } from "../diagnostics/diagnostic.ts";
import type { BlockKind } from "./block-kinds.ts";
import type { Markup } from "./doenet/markup.ts";

/** Something with an id or a number: a heading, a block, a figure, an equation, a term or a bare anchor. */
export interface Target {
  kind: BlockKind | "heading" | "figure" | "equation" | "term" | "anchor";
  id?: string;
  /** The author chose the id, so any page can refer to it. */
  explicit?: boolean;
  /** It is embedded from another lesson, which references lead to. */
  borrowed?: boolean;
  counter?: "statement" | "task" | "figure" | "equation";
  /** Set when the course is resolved, or by an equation's own `\tag`. */
  number?: string;
  /** It is inside something that the viewer builds only when it is unfolded. Set with the ids. */
  folded?: boolean;
  /** It is a second name for this target, and shares its number. */
  sameAs?: Target;
  /** Its place among the parts of its task, which the viewer counts by itself. */
  ordinal?: number;
  /** The `inline` token of its title. */
  title?: Token;
  /** That title as text. Set with the ids. */
  text?: string;
}

/** The two tokens that a container's rule makes. The `info` of the first is all that follows the fence's marks. */
export interface Container {
  opening: Token;
  closing: Token;
}

/** A `solution` is withheld while its lesson's solutions are. What is `hidden` is for the author alone. */
export type Withheld = "solution" | "hidden";

export interface Block {
  kind: BlockKind;
  /** From its braces, with the keys in lower case. */
  options: Record<string, string | true>;
  target: Target;
  /** It is a task that runs in the viewer. */
  runs?: boolean;
  /** Its classes, or the name of its directive, in another tool's spelling. */
  names?: string[];
  /** The kind that was typed, if we have none of that name. */
  unknownKind?: string;
  /** Its title or its names make it this, whatever its kind. */
  meantAs?: "solution" | "answer" | "hidden";
  /** The line, from 0, of the fence that closes it. */
  closedAt?: number;
  /** An instructor's container plugin took its opening line, and these tokens of that plugin stand for it in the page. */
  drawnBy?: Container;
}

/** Where a link, an image or an embed points inside the course. */
export interface Link {
  /** A path, a wikilink's name, or an id in any page. */
  by: "path" | "name" | "id";
  /** Decoded. Empty for a place in the same page. */
  to: string;
  anchor?: string;
  /** As typed, which is what shows if it leads nowhere. */
  typed: string;
  /** The path of the file that it was typed in. */
  from: string;
  /** A typed link's type. */
  type?: string;
  /** For a generated label: `(3.1)` or `3.1` instead of "Equation 3.1". */
  show?: "parenthesised" | "number";
  /** It may be ordinary text, such as `@someone`, so leading nowhere is no fault. */
  tentative?: boolean;
  /** Set when the course is resolved. With no `href`, it leads nowhere. */
  resolved?: {
    href?: string;
    label?: string;
    target?: Target;
    samePage?: boolean;
    /** Its page exists, but is not part of this output. */
    leftOut?: boolean;
  };
}

/** What our rules keep in a token's `meta`. */
export interface Meta {
  target?: Target;
  /** On `container_block_open`, `container_block_close` and the title's tokens. */
  block?: Block;
  /** On `link_open`, `link_close`, `link_label`, `image`, `url` and `embed`. */
  link?: Link;
  /** On `doenet_open`. */
  markup?: Markup;
  /** On `doenet_open`: the path of the file that it is embedded from. */
  typedIn?: string;
  /** On `doenet_open`: definitions of the TeX macros that its markup uses. */
  texPreamble?: string;
  /** On `activity_open` and `activity_close`. */
  activity?: { target: Target; block?: Block };
  /** On `figure_caption_open`. */
  figure?: Target;
  /** On `heading_close`. */
  closes?: Target;
  /** On a footnote and its references, once the page is whole. */
  footnote?: { number: number; repeat?: boolean };
  /** On `error`. */
  diagnostic?: Diagnostic;
  /** On `footnote_ref`: the note's block tokens. */
  note?: Token[];
  /** The token, with what it encloses, is left out of the site. A block says so by its kind or its `meantAs`. */
  withheld?: Withheld;
  /** In the preview: a build would leave out the token, or some of its DoenetML, and the page must say so. */
  markedWithheld?: boolean;
  /** The token needs the viewer, which makes what holds it an activity. */
  live?: boolean;
  /** The token, with what it encloses, gives an answer away: it is left out of an activity's static form. */
  secret?: boolean;
  /** On a formula that only stands in for one of the viewer, whose faults are not the author's. */
  approximate?: boolean;
  /** On a token that fills a slot of a formula: what stands for it in static HTML. */
  staticTex?: string;
}

const NO_META: Meta = Object.freeze({});

export function metaOf(token: Token): Readonly<Meta> {
  return (token.meta as Meta | null) ?? NO_META;
}

export function setMeta(token: Token, meta: Meta): Token {
  token.meta = { ...token.meta, ...meta };
  return token;
}

/** A type that ends in `_open` or `_close` nests. `at` gives the new token its place. */
export function makeToken(
  type: string,
  fields: Partial<Omit<Token, "meta">> & { meta?: Meta } = {},
  at?: Token,
): Token {
  const nesting = type.endsWith("_open") ? 1 : type.endsWith("_close") ? -1 : 0;
  const token = Object.assign(new MarkdownIt.Token(type, "", nesting), fields);
  return at ? locate(token, placeOf(at)) : token;
}

export function textToken(content: string, at?: Token): Token {
  return makeToken("text", { content }, at);
}

export function inlineToken(children: Token[], at?: Token): Token {
  return makeToken("inline", { children }, at);
}

/** `inside`, between an opening and a closing token of one HTML element. */
export function enclose(name: string, tag: string, inside: Token[], attrs: Token["attrs"] = null): Token[] {
  return [makeToken(`${name}_open`, { tag, attrs }), ...inside, makeToken(`${name}_close`, { tag })];
}

/** Shows a problem in the page, and stops the activity that holds it from running. */
export function errorToken(diagnostic: Diagnostic, block: boolean): Token {
  return locate(makeToken("error", { block, meta: { diagnostic } }), diagnostic);
}

/** A page holds tokens from the files that it embeds, so each token names its file. */
type LocatedToken = Token & { file?: string };

export function locate(token: LocatedToken, { file, line }: Place): Token {
  token.file = file;
  token.map ??= [line - 1, line];
  return token;
}

export function placeOf(token: LocatedToken): Place {
  return { file: token.file ?? "", line: lineOf(token) + 1 };
}

/** From 0. */
export function lineOf(token: Token): number {
  return token.map?.[0] ?? 0;
}

/** Visits every token in reading order, children too. */
export function walk(tokens: Token[], visit: (token: Token) => void): void {
  for (const token of tokens) {
    visit(token);
    if (token.children) walk(token.children, visit);
  }
}

export function someToken(tokens: Token[], test: (token: Token) => boolean | undefined): boolean {
  return tokens.some((token) => test(token) || (token.children !== null && someToken(token.children, test)));
}

/** The index of the token that closes the one at `index`, which is `index` itself for one that encloses nothing. */
export function closingIndex(tokens: Token[], index: number): number {
  let depth = 0;
  for (let at = index; at < tokens.length; at++) {
    depth += tokens[at]?.nesting ?? 0;
    if (depth <= 0) return at;
  }
  return tokens.length - 1;
}

/**
 * Rewrites a list of tokens. `replace` gets each token, and a function that takes that token with all it encloses.
 * It returns the replacement for what it took (or for the token alone), or nothing to keep the token.
 */
export function rewrite(
  tokens: Token[],
  replace: (token: Token, takeWhole: () => Token[], index: number) => Token[] | undefined,
): Token[] {
  const result: Token[] = [];
  let index = 0;
  let end = 0;
  const takeWhole = (): Token[] => {
    end = closingIndex(tokens, index);
    return tokens.slice(index, end + 1);
  };
  for (; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    end = index;
    const replacement = replace(token, takeWhole, index);
    if (!replacement) result.push(token);
    else {
      for (const each of replacement) result.push(each);
      index = end;
    }
  }
  return result;
}
