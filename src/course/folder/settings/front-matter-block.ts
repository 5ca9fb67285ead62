/** Where a file's front matter lies, in lines counted from 0. */
export interface FrontMatterBlock {
  /** The opening fence. */
  start: number;
  /** The file from that fence on, with both fences as plain `---` lines, whatever was typed for them. */
  mended: string;
  /** The first line of the body. */
  end: number;
  closed: boolean;
  /** The word after the opening fence, as in `---js`. */
  language: string;
}

// Word processors turn three hyphens into a dash.
const OPENING = /^\s*(?:(?:-{3,}|[—–][—–-]*)\s*(yaml|yml|json|toml|js|javascript|node)?|(\+\+\+))\s*$/i;
const CLOSING = /^ ?(?:-{3,}|[—–][—–-]*|\.\.\.)\s*$/;
const KEY = /^\s*[{,]?\s*["'“]?[\p{L}_][\p{L}\p{N}_-]*(?: [\p{L}\p{N}_-]+){0,2}["'”]?\s*(?::(?:\s|$)|：)/u;
const OUR_KEY = /^\s*["']?(?:title|description|order|hidden|draft|release|solutions|layout|permalink)["']?\s*[:：=]/i;
const TOML_KEY = /^\s*[\w-]+\s*=\s*\S/;

/** Text between two rules that has no `key:` line is Markdown, so this finds nothing there. */
export function findFrontMatter(text: string): FrontMatterBlock | undefined {
  if (!/^\s*[-+—–]/.test(text)) return undefined;
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.trim() !== "");
  const opening = OPENING.exec(lines[start]?.trim() ?? "");
  if (!opening) return undefined;

  const [, language = "", toml] = opening;
  const isKey = (line: string) => OUR_KEY.test(line) || (toml ? TOML_KEY : KEY).test(line.trimStart().slice(0, 200));
  const block = (end: number, closed: boolean): FrontMatterBlock => {
    const bodyLine = closed ? end + 1 : end;
    // A line that only starts like a fence must not pass for the closing one.
    const yaml = lines.slice(start + 1, end).map((line) => line.replace(/^---/, "..."));
    const mended = ["---", ...yaml, "---", ...lines.slice(bodyLine)].join("\n");
    return { start, mended, end: bodyLine, closed, language: language.toLowerCase() };
  };
  const close = lines.findIndex((line, index) => index > start && (toml ? line.trim() === toml : CLOSING.test(line)));
  const inside = lines.slice(start + 1, close < 0 ? undefined : close);

  // Jekyll wants two fences even with nothing between them.
  if (close === start + 1 && !toml)
    return lines
      .slice(close + 1)
      .join("")
      .trim()
      ? block(close, true)
      : undefined;
  if (language && close >= 0) return block(close, true);
  if (!inside.some(isKey)) return undefined;

  const prose = inside.findIndex((line, index) => inside[index - 1]?.trim() === "" && isProse(line, isKey));
  const length = settingsLength(inside, isKey);
  if (close >= 0 && (prose < 0 || inside.slice(length).some((line) => OUR_KEY.test(line)))) {
    const opensWithProse = isProse(inside.find((line) => line.trim() !== "") ?? "", isKey);
    return opensWithProse && !inside.some((line) => OUR_KEY.test(line)) ? undefined : block(close, true);
  }

  // The closing fence is missing, or is a rule further down. The settings end where something else starts.
  if (!inside.slice(0, length).some((line) => OUR_KEY.test(line))) return undefined;
  return block(start + 1 + length, false);
}

function isProse(line: string, isKey: (line: string) => boolean): boolean {
  return /^[^\s#\]}[-]/.test(line) && !isKey(line);
}

function settingsLength(lines: string[], isKey: (line: string) => boolean): number {
  const gap = lines.findIndex((line) => line.trim() === "");
  let length = lines.slice(0, gap < 0 ? undefined : gap).findLastIndex((line) => OUR_KEY.test(line)) + 1;
  for (const [index, line] of lines.entries()) {
    if (index < length) continue;
    const follows = index === length;
    if (OUR_KEY.test(line) || (follows && (isKey(line) || /^\s+\S|^- |^-+$/.test(line)))) length = index + 1;
    else if (line.trim() !== "" && !line.startsWith("#")) break;
    else if (/^#+ /.test(line) && !follows) break;
  }
  return length;
}
