import type { MarkdownIt } from "markdown-it";
import mark from "markdown-it-mark";
import { blockTitles } from "./block-titles.ts";
import { callouts } from "./callouts.ts";
import { colonDirectives } from "./colon-directives.ts";
import { kramdownAttributes } from "./kramdown-attributes.ts";
import { kramdownTables } from "./kramdown-tables.ts";
import { mkdocsAdmonitions } from "./mkdocs-admonitions.ts";
import { mystComments } from "./myst-comments.ts";
import { mystDirectives } from "./myst-directives.ts";
import { mystRoles } from "./myst-roles.ts";
import { mystTargets } from "./myst-targets.ts";
import { noBreakSpaces } from "./no-break-spaces.ts";
import { obsidianBlockIds } from "./obsidian-block-ids.ts";
import { pandocDivs } from "./pandoc-divs.ts";
import { pandocSpans } from "./pandoc-spans.ts";
import { quartoCaptions } from "./quarto-captions.ts";
import { quartoCells } from "./quarto-cells.ts";
import { titledSolutions } from "./titled-solutions.ts";
import { typedPaths } from "./typed-paths.ts";
import { unsupported } from "./unsupported.ts";

/** Other tools' spellings, each read into our own tokens. */
export const DIALECTS: ((md: MarkdownIt) => void)[] = [
  noBreakSpaces,
  typedPaths,
  callouts,
  mark,
  mystDirectives,
  mystRoles,
  mystComments,
  pandocDivs,
  pandocSpans,
  colonDirectives,
  mkdocsAdmonitions,
  kramdownAttributes,
  kramdownTables,
  quartoCells,
  quartoCaptions,
  blockTitles,
  mystTargets,
  obsidianBlockIds,
  unsupported,
  titledSolutions,
];
