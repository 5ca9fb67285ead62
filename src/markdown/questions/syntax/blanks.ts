import type { MarkdownIt, StateInline } from "markdown-it";
import { type BraceAttributes, readAttributes } from "../../attributes.ts";
import { tokenizeRange } from "../../links.ts";
import { pushInlineError } from "../../places.ts";
import { matchHere } from "../../scanning.ts";
import { setMeta } from "../../tokens.ts";
import { BLANK_OPTIONS } from "../options.ts";
import { endOfBlank, endOfOpening, splitAtBars } from "../scan.ts";

/** After a space, braces are options only if they start like them. */
const BRACES = new RegExp(
  String.raw`(?:(?=\{[^{])|[ \u00a0]{1,9}(?=\{\s*(?:#|(?:${BLANK_OPTIONS.join("|")})\b)))(?:\{(?!\{)(?:"[^"\n]{0,999}"|“[^”\n]{0,999}”|[^{}"“]){0,999}\})*`,
  "iy",
);

/** `[[= key]]` and `[[? one | =other]]`, with their options. What they mean waits until the variables are known. */
export function blanks(md: MarkdownIt): void {
  md.inline.ruler.before("wikilink", "blank", blank);
}

function blank(state: StateInline, silent: boolean): boolean {
  const from = state.src[state.pos] === "[" ? endOfOpening(state.src, state.pos) : undefined;
  if (from === undefined || from > state.posMax) return false;
  const end = endOfBlank(state.src, state.pos, state.posMax);
  if (end === undefined) {
    if (!silent)
      refuseBlank(state, "This blank is never closed.", "End it with ]]. To show [[= as text, put it in backticks.");
    state.pos = from;
    return true;
  }
  const start = state.pos;
  state.pos = end;
  const typedBraces = matchHere(state, BRACES)?.[0];
  state.pos = start;
  const braces = typedBraces === undefined ? { classes: [], options: {} } : readBraces(typedBraces.trim());

  if (!silent && !braces) {
    refuseBlank(
      state,
      "The options after this blank can't be read.",
      'Write them as in {exact attempts=3 label="slope"}.',
    );
  } else if (!silent && state.src[from - 1] === "=") {
    setMeta(state.push("blank", "", 0), { braces, live: true }).content = state.src.slice(from, end - 2).trim();
  } else if (!silent) pushDropDown(state, from, end - 2, braces);
  state.pos = end + (typedBraces?.length ?? 0);
  return true;
}

/** Examples may repeat, so each gets a key of its own: `accept.1`, `accept.2`. */
function readBraces(typed: string): BraceAttributes | undefined {
  let count = 0;
  const numbered = typed.replace(/"[^"]*"|“[^”]*”|(?<=[\s{,])(accept|reject)(?=\s*=)/gi, (whole, key?: string) =>
    key ? `${key}.${++count}` : whole,
  );
  const braces = readAttributes(numbered);
  return braces?.end === numbered.length ? braces : undefined;
}

function refuseBlank(state: StateInline, message: string, hint: string): void {
  pushInlineError(state, { code: "invalid-blank", message, hint });
}

function pushDropDown(state: StateInline, from: number, to: number, braces?: BraceAttributes): void {
  setMeta(state.push("drop_down_open", "", 1), { braces, live: true });
  for (const [start, end] of splitAtBars(state.src.slice(from, to))) {
    // A lone equals sign is an option, as in `[[? =< | = | >]]`.
    const mark = /^=\s*(?=\S)/.exec(state.src.slice(from + start, from + end))?.[0] ?? "";
    const choice = state.push("choice_open", "", 1);
    Object.assign(choice, {
      info: mark && "correct",
      content: state.src.slice(from + start + mark.length, from + end),
    });
    tokenizeRange(state, from + start + mark.length, from + end);
    state.push("choice_close", "", -1);
  }
  state.push("drop_down_close", "", -1);
}
