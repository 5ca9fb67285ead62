import type { MarkdownIt, StateInline } from "markdown-it";
import { contextOf, reportOnce } from "../context.ts";
import { linkFromUrl, pushReference, tokenizeRange } from "../links.ts";
import { setFormula } from "../math/formula.ts";
import { lineHere } from "../places.ts";
import { matchHere, nextIndex } from "../scanning.ts";
import { type Link, setMeta } from "../tokens.ts";
import { idOfLabel } from "./myst-targets.ts";
import { CITATION } from "./unsupported.ts";

const OPENING = /\{([A-Za-z][\w:+-]{1,40})\}(`+)/y;

/** What stands between a role's backticks. In `text <target>`, `textEnd` is where the text ends. */
interface Role {
  content: string;
  target: string;
  start: number;
  textEnd?: number;
}

type Reader = (state: StateInline, role: Role) => void;

const reference =
  (show?: Link["show"]): Reader =>
  (state, role) =>
    pushLink(state, role, {
      by: "id",
      to: idOfLabel(role.target),
      typed: role.target,
      from: contextOf(state).path,
      show,
    });

const path: Reader = (state, role) => {
  const link = linkFromUrl(role.target, contextOf(state).path);
  if (link) pushLink(state, role, link);
  else pushText(state, role.content);
};

const code: Reader = (state, { content }) => {
  Object.assign(state.push("code_inline", "code", 0), { content, markup: "`" });
};

const element =
  (tag: string): Reader =>
  (state, { content }) => {
    state.push("html_inline", "", 0).content = `<${tag}>`;
    pushText(state, content);
    state.push("html_inline", "", 0).content = `</${tag}>`;
  };

const words: Reader = (state, { content, start, textEnd }) => {
  pushText(state, textEnd === undefined ? content : state.src.slice(start, textEnd));
};

const ROLES: Record<string, Reader> = {
  ref: reference(),
  numref: reference(),
  "prf:ref": reference(),
  eq: reference("parenthesised"),
  doc: path,
  download: path,
  math: (state, { content }) => setFormula(state.push("math_inline", "", 0), content, contextOf(state).path),
  code,
  file: code,
  kbd: element("kbd"),
  sub: element("sub"),
  sup: element("sup"),
  abbr: words,
  term: words,
  index: (state, role) => {
    setMeta(state.push("term_open", "span", 1), { target: { kind: "term" } });
    words(state, role);
    state.push("term_close", "span", -1);
  },
};

/** MyST's {ref}`id` and its kin. */
export function mystRoles(md: MarkdownIt): void {
  md.inline.ruler.before("backticks", "myst_role", (state, silent) => {
    const [opening, typed = "", ticks = ""] = (state.src[state.pos] === "{" && matchHere(state, OPENING)) || [];
    if (!opening) return false;
    const start = state.pos + opening.length;
    const close = nextIndex(state, ticks, start);
    if (close < 0 || close + ticks.length > state.posMax) return false;
    if (!silent) read(state, typed.toLowerCase(), start, state.src.slice(start, close));
    state.pos = close + ticks.length;
    return true;
  });
}

function read(state: StateInline, name: string, start: number, content: string): void {
  const bracket = content.endsWith(">") ? content.lastIndexOf("<") : -1;
  const textEnd = bracket > 0 ? start + content.slice(0, bracket).trimEnd().length : undefined;
  const role = { content, start, textEnd, target: (bracket < 0 ? content : content.slice(bracket + 1, -1)).trim() };
  if (Object.hasOwn(ROLES, name)) ROLES[name]?.(state, role);
  else if (name.startsWith("cite")) {
    reportOnce(state, "citation", lineHere(state), CITATION);
    pushText(state, `[${content}]`);
  } else {
    reportOnce(state, `role ${name}`, lineHere(state), {
      code: "unknown-role",
      message: `There is no role {${name}}, so only its content is shown.`,
      hint: `The roles are ${Object.keys(ROLES).join(", ")}.`,
    });
    pushText(state, content);
  }
}

/** In its text, `%s` or `{number}` stands for the target's number. */
function pushLink(state: StateInline, { start, textEnd }: Role, link: Link): void {
  const number = textEnd === undefined ? null : /%s|\{number\}/.exec(state.src.slice(start, textEnd));
  if (number) link.show = "number";
  const text = (): void => {
    tokenizeRange(state, start, number ? start + number.index : (textEnd as number));
    if (!number) return;
    setMeta(state.push("link_label", "", 0), { link });
    tokenizeRange(state, start + number.index + number[0].length, textEnd as number);
  };
  pushReference(state, link, textEnd === undefined ? undefined : text);
}

function pushText(state: StateInline, text: string): void {
  state.push("text", "", 0).content = text;
}
