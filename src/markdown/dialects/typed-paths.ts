import type { MarkdownIt } from "markdown-it";

/** `..\x`, or a backslash that escapes nothing. `my\_file.md` is only an escape. */
const WINDOWS_PATH = /^\.\.?\\|^[^:]*\\[\p{L}\p{N}].*\.\w+(?:#.*)?$/u;
const WITH_SPACES =
  /[^\s()<>"':][^()<>":\n]{0,200}\.(?:md|markdown|qmd|png|jpe?g|gif|svg|webp|pdf)(?:#[^\s()]*)?(?=\)| ["'])/iy;

/** A file's path as it is copied from a file manager. Markdown would stop at a space, and take `\.` for an escape. */
export function typedPaths(md: MarkdownIt): void {
  const { parseLinkDestination } = md.helpers;
  md.helpers = {
    ...md.helpers,
    parseLinkDestination(source, start, max) {
      let result = parseLinkDestination(source, start, max);
      WITH_SPACES.lastIndex = start;
      const spaced =
        source[result.pos] === " " && source[start - 1] === "(" ? WITH_SPACES.exec(source)?.[0] : undefined;
      if (spaced && start + spaced.length > result.pos && start + spaced.length <= max) {
        result = { ...result, pos: start + spaced.length, str: md.utils.unescapeAll(spaced) };
      }
      const typed = result.ok ? source.slice(start, result.pos).replace(/^<(.*)>$/, "$1") : "";
      const isWindowsPath = typed.length < 500 && WINDOWS_PATH.test(typed);
      return isWindowsPath ? { ...result, str: typed.replace(/\\+/g, "/") } : result;
    },
  };
}
