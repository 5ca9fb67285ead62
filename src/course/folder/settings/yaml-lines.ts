/** Mends, line by line, what people type for YAML and YAML would refuse or, worse, read as something else. */

export const KEY_LINE =
  /^(?<head> *(?:- +)?(?:[\p{L}\p{N}_\\$][\p{L}\p{N}_\\. -]{0,80}|"[^"]{1,80}"|'[^']{1,80}'):)(?: +(?<value>\S.*))?$/u;

const ITEM_LINE = /^(?<head> *-) +(?<value>\S.*)$/;
const CURLY_QUOTED = /^(?:[“”„][^“”„"]*[“”"]|"[^“”„"]*[“”]|[‘’‚][^‘]*[’‘])$/;
const TEX_COMMAND = /(?<!\\)\\(?!u[\da-f]{4}|U[\dA-F]{8}|x[\da-f]{2}|n(?![a-z]))[A-Za-z]/;

export function mendYamlLines(lines: string[]): string[] {
  let blockIndent = Number.POSITIVE_INFINITY;
  let inMacros = false;
  return lines.map((typed) => {
    const spaced = typed.trimEnd().replace(/^\s+/, (indent) => indent.replaceAll("\t", "  ").replace(/\s/g, " "));
    const indent = spaced.search(/\S/);
    if (indent < 0 || indent > blockIndent) return spaced;

    const line = mendPunctuation(spaced);
    const value = valueIn(line)?.value ?? "";
    blockIndent = /^[|>][\d+-]*$/.test(value) ? indent : Number.POSITIVE_INFINITY;
    if (indent === 0 && !line.startsWith("-")) inMacros = /^macros *:/i.test(line);
    // The macro `{\bf x}` is no table.
    return isMisread(value, inMacros) || (inMacros && indent > 0 && /^\{.*\}$/.test(value)) ? quoteValue(line) : line;
  });
}

/** The line with its value as a string of exactly what was typed, less the quotes around it. */
export function quoteValue(line: string): string {
  const { head, value } = valueIn(line) ?? {};
  if (value === undefined || /^[|>][\d+-]*$/.test(value)) return line;
  const quoted = CURLY_QUOTED.test(value) || /^"[^"]*"$|^'.*'$/.test(value);
  return `${head} ${JSON.stringify(quoted ? value.slice(1, -1) : value)}`;
}

function valueIn(line: string): { head?: string; value?: string } | undefined {
  return (KEY_LINE.exec(line) ?? ITEM_LINE.exec(line))?.groups;
}

/** A wide or spaceless colon, an equals sign, and odd spaces or curly quotes around a key. */
function mendPunctuation(line: string): string {
  return line
    .replace(/^( *)[“‘]([^“”‘’]{1,80})[”’](?=:)/, '$1"$2"')
    .replace(/^( *)"(\\[A-Za-z]+)"(?=:)/, "$1$2")
    .replace(/^( *-)\s+/, "$1 ")
    .replace(/^([A-Za-z][\w-]{0,80})\s{0,9}(?:[：=]|:(?![/:]))\s*(?=\S)/, "$1: ")
    .replace(/^( *[\w\\"'-]{1,80})\s{0,9}[:：]\s+/, "$1: ");
}

/** Curly quotes, TeX in double quotes (`"\beta"` starts with a backspace), and `#1`, which would start a comment. */
function isMisread(value: string, inMacros: boolean): boolean {
  if (CURLY_QUOTED.test(value)) return true;
  if (value.startsWith('"')) {
    const mayBeTex = inMacros || value.includes("$") || !/\\[nt]/.test(value);
    return mayBeTex && /^"[^"]*"$/.test(value) && TEX_COMMAND.test(value);
  }
  return /^(?!['[])(?:.*\s)?#\d/.test(value) && !/\s#\s/.test(value);
}
