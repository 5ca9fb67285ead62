import type { StateBlock, Token } from "markdown-it";
import { closeBlock, openBlock } from "../blocks.ts";
import { contextOf } from "../context.ts";
import { setFormula } from "../math/formula.ts";
import { parseNested } from "../nested.ts";
import { countNewlines } from "../scanning.ts";
import { figureTokens, setImageSize } from "../syntax/figures.ts";
import { enclose, inlineToken, makeToken, setMeta, textToken } from "../tokens.ts";
import { withheldByTags } from "../withholding/cells.ts";
import { markWithheld } from "../withholding/policy.ts";
import { listAsTable } from "./myst-list-table.ts";

export interface Directive {
  name: string;
  argument: string;
  options: Record<string, string>;
  id?: string;
  /** Among the lines being read. */
  line: number;
  body: string;
  bodyLine: number;
}

type Leaf = (state: StateBlock, directive: Directive) => void;

const code: Leaf = (state, directive) => {
  const { name, argument, options, id, line, body, bodyLine } = directive;
  const language = name === "mermaid" ? name : argument.replace(/^(?:ipython|python)\d?$/, "python");
  const push = () => {
    const fence = pushLeaf(state, "fence", line, {
      tag: "code",
      markup: "```",
      info: language,
      content: body.replace(/^\n+/, ""),
    });
    fence.map = [line, bodyLine + countNewlines(body) + 1];
    markWithheld(fence, withheldByTags(`${options.tags} ${options.class}`), contextOf(state));
  };
  if (id || options.caption) titled(state, directive, options.caption, push);
  else push();
};

/** The directives whose body is not simply Markdown in a box. */
export const LEAVES: Record<string, Leaf> = {
  "code-cell": code,
  "code-block": code,
  sourcecode: code,
  code,
  mermaid: code,
  math,
  figure,
  image: figure,
  index: indexEntries,
  contents: (state, { line }) => pushLeaf(state, "contents", line),
  raw: (state, { argument, line, body, bodyLine }) =>
    pushLeaf(state, "fence", line, {
      tag: "code",
      info: `{=${argument}}`,
      content: body,
      map: [line, bodyLine + countNewlines(body) + 1],
    }),
  include: (state, { argument: to, line }) => {
    setMeta(pushLeaf(state, "embed", line), { link: { by: "path", to, typed: to, from: contextOf(state).path } });
  },
  "list-table": (state, directive) => {
    titled(state, directive, directive.argument, () => {
      const start = state.tokens.length;
      const list = parseNested(state, directive.body, directive.bodyLine);
      const table = listAsTable(list, Number(directive.options["header-rows"] ?? 0));
      if (table) state.tokens.length = start;
      for (const token of table ?? []) state.tokens.push(token);
    });
  },
};

function pushLeaf(state: StateBlock, type: string, line: number, fields: Partial<Token> = {}): Token {
  return Object.assign(state.push(type, "", 0), { map: [line, line + 1] }, fields);
}

function titled(state: StateBlock, { id, line }: Directive, title: string | undefined, pushContent: () => void): void {
  openBlock(state, line, { kind: "div", id, title });
  pushContent();
  closeBlock(state, line);
}

/** Sphinx aligns the rows of a formula that has no environment of its own. */
function math(state: StateBlock, { argument, body, id, line }: Directive): void {
  const tex = `${argument}\n${body}`.trim();
  const hasBareRows = /(?<!\\)&/.test(tex.split("\\begin")[0] ?? "");
  const whole = hasBareRows ? `\\begin{aligned}${tex.replace(/\n\s*\n/g, "\\\\\n")}\\end{aligned}` : tex;
  setFormula(pushLeaf(state, "math_display", line), whole, contextOf(state).path, id);
}

/** The first paragraph of the body is the caption. */
function figure(state: StateBlock, { name, argument, options, id, line, body, bodyLine }: Directive): void {
  const url = state.md.normalizeLink(argument);
  const src = state.md.validateLink(url) ? url : "";
  const start = Math.max(0, body.search(/\S/));
  const gap = body.slice(start).search(/\n[ \t]*\n/);
  const end = name === "image" ? 0 : gap < 0 ? body.length : start + gap;
  const captionLine = bodyLine + countNewlines(body, 0, start);
  const caption = makeToken("inline", { content: body.slice(0, end).trim(), children: [] });
  if (caption.content) caption.map = [captionLine, captionLine + 1];

  const description = options.alt ? [textToken(options.alt)] : caption.children;
  const image = makeToken("image", {
    tag: "img",
    attrs: [
      ["src", src],
      ["alt", ""],
    ],
    children: description,
    map: [line, line + 1],
  });
  for (const side of ["width", "height"] as const) setImageSize(image, side, options[side] ?? "");
  const isFigure = caption.content !== "" || (id !== undefined && name === "figure");
  const tokens = isFigure ? figureTokens(image, caption, id) : enclose("paragraph", "p", [inlineToken([image], image)]);
  if (id && !isFigure) setMeta(image, { target: { kind: "anchor", id, explicit: true } });
  // An inline token gets its line later, from the start of the file and not of the text being read.
  image.map = null;
  for (const token of tokens)
    state.tokens.push(Object.assign(token, { block: token.type !== "inline", level: state.level }));
  if (body.slice(end).trim()) parseNested(state, body.slice(end), bodyLine + countNewlines(body, 0, end));
}

/** Each line marks a term for the course's index, and shows nothing. */
function indexEntries(state: StateBlock, { argument, body, line }: Directive): void {
  for (const entry of [argument, ...body.split("\n")]) {
    const words = entry
      .trim()
      .replace(/^(?:single|pair|triple|see|seealso):|^!/, "")
      .split(";");
    const text = words
      .map((word) => word.trim())
      .filter(Boolean)
      .join(", ");
    if (!text) continue;
    const title = inlineToken([]);
    state.md.inline.parse(text, state.md, state.env, title.children as Token[]);
    setMeta(pushLeaf(state, "anchor", line), { target: { kind: "term", title } });
  }
}
