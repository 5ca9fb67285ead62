/** A definition, or MathJax's pair of a definition and its number of arguments. */
type Definition = string | string[];

export type TypedMacros = string | (string | Record<string, Definition>)[] | Record<string, Definition>;

const DEFINER =
  /\\(?:(?:new|renew|provide)command|[gex]?def|(DeclareMathOperator))(\*?)\s*(?:\{\s*(\\(?:[A-Za-z]+|.))\s*\}|(\\(?:[A-Za-z]+|.)))\s*(?:\[\d\]\s*|(?:#\d\s*)+)?(\[[^\]\n]*\]\s*)?(?=\{)/g;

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
  const source = preamble.replace(/(?<!\\)%.*|\\usepackage\b.*/g, "");
  let [rest, position] = ["", 0];
  for (const match of source.matchAll(DEFINER)) {
    if (match.index < position) continue;
    const [head, operator, star, braced, bare, optional] = match;
    const start = match.index + head.length;
    const end = closingBrace(source, start);
    if (end === undefined) break;
    if (optional) continue;
    const body = source.slice(start + 1, end);
    macros[braced ?? bare ?? ""] = operator ? `\\operatorname${star}{${body}}` : body;
    rest += source.slice(position, match.index);
    position = end + 1;
  }
  const lines = (rest + source.slice(position)).split("\n");
  return lines.map((line) => line.replaceAll("$", "").trim()).filter(Boolean);
}

function closingBrace(source: string, opening: number): number | undefined {
  for (let index = opening, depth = 0; index < source.length; index++) {
    if (source[index] === "\\") index++;
    else if (source[index] === "{") depth++;
    else if (source[index] === "}" && --depth === 0) return index;
  }
  return undefined;
}
