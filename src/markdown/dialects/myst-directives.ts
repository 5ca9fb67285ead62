import type { MarkdownIt, StateBlock } from "markdown-it";
import { closeBlock, openBlock } from "../blocks.ts";
import { COLON_FENCE } from "../colon-fences.ts";
import { contextOf } from "../context.ts";
import { parseNested, pushBlockError } from "../nested.ts";
import { fileLine, INTERRUPTS, indentOf, lineStart, lineText } from "../scanning.ts";
import { containerSpec, isContainer, withoutCardMarks } from "./myst-containers.ts";
import { type Directive, LEAVES } from "./myst-leaves.ts";
import { idOfLabel } from "./myst-targets.ts";
import { isCellLanguage } from "./quarto-cells.ts";

const OPENING = new RegExp(String.raw`^(\x60{3,}|~{3,}|${COLON_FENCE})\s*\{\s*([A-Za-z][\w:-]*)\s*\}(.*)$`, "s");
const OPTION = /^:([A-Za-z][\w-]*) ?:(?:\s+(.*)|([^\s:].*))?$/s;
const YAML_OPTION = /^([A-Za-z][\w-]*) ?:(?:\s+(.*))?$/s;

/** MyST's `{name} argument` on a colon or a backtick fence, with its options. */
export function mystDirectives(md: MarkdownIt): void {
  md.block.ruler.before("colon_fence", "myst_directive", directiveRule, INTERRUPTS);
}

function directiveRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  if (!"`~:".includes(state.src[lineStart(state, line)] ?? " ") || indentOf(state, line) >= 4) return false;
  const [, fence, typed = "", argument = ""] = OPENING.exec(lineText(state, line)) ?? [];
  const name = typed.toLowerCase();
  const isColon = fence?.[0] === ":";
  const leaf = Object.hasOwn(LEAVES, name) ? LEAVES[name] : undefined;
  const isCell = isCellLanguage(name) || (/\.qmd$/i.test(contextOf(state).path) && !isContainer(name));
  if (!fence || (!isColon && !leaf && isCell)) return false;
  if (silent) return true;

  const [, gated, gate] = /^(.+)-(start|end)$/.exec(name) ?? [];
  const isGate = gated !== undefined && isContainer(gated);
  // A container on colons is closed as our own blocks are, so fences of one length can nest.
  const staysOpen = isColon && !leaf && !isGate;
  const { end, closed } = staysOpen ? { end: endLine, closed: true } : findClosingFence(state, line, endLine, fence);
  const { options, bodyLine } = readOptions(state, line + 1, end);
  const body = staysOpen ? "" : state.getLines(bodyLine, end, state.sCount[line] ?? 0, true);
  const label = options.label ?? options.name;
  const id = label ? idOfLabel(label) : undefined;
  const directive: Directive = {
    name: isGate ? gated : name,
    argument: argument.trim(),
    options,
    id,
    line,
    body,
    bodyLine,
  };

  if (leaf) leaf(state, directive);
  else if (isGate && gate === "end") closeBlock(state, line, ":");
  else {
    const { spec, lead } = containerSpec(state, directive);
    openBlock(state, line, spec, staysOpen || isGate ? ":" : "");
    if (lead) parseNested(state, lead, line);
    if (body) parseNested(state, withoutCardMarks(directive), bodyLine);
    if (!staysOpen && !isGate) closeBlock(state, closed ? end : line);
  }
  // Backticks end with their container, as in CommonMark.
  if (!closed && isColon) {
    const message = `The {${name}} directive that opens on line ${fileLine(state, line) + 1} is never closed.`;
    pushBlockError(state, line, {
      code: "unclosed-block",
      message,
      hint: `End it with a line that has only "${fence}".`,
    });
  }
  state.line = staysOpen ? bodyLine : end + Number(closed);
  return true;
}

function findClosingFence(
  state: StateBlock,
  line: number,
  endLine: number,
  fence: string,
): { end: number; closed: boolean } {
  for (let end = line + 1; end < endLine; end++) {
    if (state.isEmpty(end)) continue;
    if (indentOf(state, end) < 0) return { end, closed: false };
    if (indentOf(state, end) >= 4 || !state.src.startsWith(fence, lineStart(state, end))) continue;
    if (/^(.)\1*\s*$/.test(lineText(state, end))) return { end, closed: true };
  }
  return { end: endLine, closed: false };
}

/** Lines of `:key: value`, or of `key: value` between two `---`. */
function readOptions(
  state: StateBlock,
  from: number,
  end: number,
): { options: Record<string, string>; bodyLine: number } {
  const options: Record<string, string> = {};
  const isRule = (line: number) => line < end && lineText(state, line).trimEnd() === "---";
  const inYaml = isRule(from);
  let [line, key] = [inYaml ? from + 1 : from, ""];
  for (; line < end && indentOf(state, line) >= 0; line++) {
    const text = lineText(state, line);
    const [, name, spaced, value = spaced ?? ""] = (inYaml ? YAML_OPTION : OPTION).exec(text) ?? [];
    const continues =
      key && text && (indentOf(state, line) > indentOf(state, from) || (inYaml && text.startsWith("- ")));
    if (continues && (!name || inYaml)) options[key] = `${options[key]?.replace(/^[|>]-?$/, "")} ${text}`.trim();
    else if (name) {
      key = name.toLowerCase();
      options[key] = value.trim().replace(/^["“'](.*)["”']$/, "$1");
    } else break;
  }
  if (!inYaml) return { options, bodyLine: line };
  return isRule(line) ? { options, bodyLine: line + 1 } : { options: {}, bodyLine: from };
}
