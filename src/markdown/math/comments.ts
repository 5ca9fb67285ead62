/** A comment, or something in which a `%` starts none: an escape, `\verb`, an address, or text on one line. */
const COMMENT_OR_LITERAL =
  /\\(?:text[a-z]*|[mhf]box|url|href)\s*\{(?:[^{}\n]|\{[^{}\n]*\})*\}|\\verb\*?([^a-zA-Z\s]).*?\1|\\[\s\S]|(%.*)/g;

/** The formula with the words of its comments gone. Each `%` stays, since it also joins its line to the next. */
export function withoutTexComments(tex: string): string {
  if (!tex.includes("%")) return tex;
  return tex.replace(COMMENT_OR_LITERAL, (found, _delimiter, comment?: string) =>
    comment?.slice(1).trim() ? "%" : found,
  );
}
