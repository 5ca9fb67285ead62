import { readDefinition } from "../../../markdown/math/macros.ts";

/** A definition, or MathJax's pair of a definition and its number of arguments. */
type Definition = string | string[];

export type TypedMacros = string | (string | Record<string, Definition>)[] | Record<string, Definition>;

const COMMENT_OR_PACKAGE = /(?<!\\)%.*|\\usepackage\b.*/g;

/** Macros by name, from a table in KaTeX's or MathJax's style, or from the lines of a LaTeX preamble. */
export function readMacros(typed: TypedMacros): { macros: Record<string, string>; unread: string[] } {
  const macros: Record<string, string> = {};
  const unread: string[] = [];
  for (const part of Array.isArray(typed) ? typed : [typed]) {
    if (typeof part === "string") {
      unread.push(...readPreamble(part, macros));
      continue;
    }
    for (const [name, definition] of Object.entries(part)) {
      const [body, , optional] = typeof definition === "string" ? [definition] : definition;
      const command = /^\\{0,2}([A-Za-z]+|[^\\])$/.exec(name.trim())?.[1];
      if (command && body !== undefined && optional === undefined) macros[`\\${command}`] = body;
      else unread.push(name);
    }
  }
  return { macros, unread };
}

/** Adds the definitions to `macros`, and returns what else the text holds. */
function readPreamble(preamble: string, macros: Record<string, string>): string[] {
  const source = preamble.replace(COMMENT_OR_PACKAGE, "");
  let [rest, position] = ["", 0];
  for (const { index } of source.matchAll(/\\/g)) {
    const definition = index < position ? undefined : readDefinition(source, index);
    // A table of macros has no place for the default of an optional argument.
    if (!definition || definition.macro.optional !== undefined) continue;
    macros[definition.name] = definition.macro.body;
    rest += source.slice(position, index);
    position = definition.end;
  }
  const lines = (rest + source.slice(position)).split("\n");
  return lines.map((line) => line.replaceAll("$", "").trim()).filter(Boolean);
}
