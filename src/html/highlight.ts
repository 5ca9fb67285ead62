import { createRequire } from "node:module";
import type { HighlighterCore } from "shiki/core";

// `convert` is synchronous, and a course with no code should not wait for a highlighter, so it is required on demand.
const require = createRequire(import.meta.url);
const THEMES = { light: "github-light-high-contrast", dark: "github-dark-default" };
const ALIASES: Record<string, string> = {
  doenet: "xml",
  doenetml: "xml",
  ipython: "python",
  ipython3: "python",
  octave: "matlab",
};
/** Longer code is data, not something to read, and would take seconds. */
const MAX_LENGTH = 100_000;

let highlighter: HighlighterCore | undefined;

/** Highlighted code with colours for both themes, or nothing for a language that Shiki lacks. */
export function highlight(code: string, typed: string): string | undefined {
  if (!typed || code.length > MAX_LENGTH) return undefined;
  const name = Object.hasOwn(ALIASES, typed) ? ALIASES[typed] : typed;
  const { bundledLanguagesInfo } = require("shiki/langs") as typeof import("shiki/langs");
  const lang = bundledLanguagesInfo.find(
    ({ id, aliases }) => id === name || aliases?.some((alias) => alias === name),
  )?.id;
  if (!lang) return undefined;
  highlighter ??= createHighlighter();
  if (!highlighter.getLoadedLanguages().includes(lang))
    highlighter.loadLanguageSync(require(`shiki/langs/${lang}.mjs`).default);
  // With a limit on time, the same code could come out differently on a busy machine.
  return highlighter.codeToHtml(code, {
    lang,
    themes: THEMES,
    defaultColor: false,
    tokenizeTimeLimit: 0,
    tokenizeMaxLineLength: 2000,
  });
}

function createHighlighter(): HighlighterCore {
  const { createHighlighterCoreSync } = require("shiki/core") as typeof import("shiki/core");
  const { createJavaScriptRegexEngine } =
    require("shiki/engine/javascript") as typeof import("shiki/engine/javascript");
  return createHighlighterCoreSync({
    themes: Object.values(THEMES).map((theme) => require(`shiki/themes/${theme}.mjs`).default),
    langs: [],
    engine: createJavaScriptRegexEngine({ forgiving: true }),
  });
}
