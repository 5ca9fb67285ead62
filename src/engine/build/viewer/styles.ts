import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatches, ENGINE_DIR, excerpt } from "../patch.ts";

/**
 * The viewer's stylesheet, confined to `.doenet-scope`. Text takes the page's font. The font of maths inputs is
 * returned, and `addFont` gives its URL.
 */
export function scopedStyles(addFont: (woff2: Buffer) => string): string {
  const stock = readFileSync(join(ENGINE_DIR, "style.css"), "utf8");
  const from = "data:font/woff2;base64,";
  const font = excerpt(stock, { name: "serve the font of maths inputs as a file", from, upTo: ")" });
  const fontUrl = addFont(Buffer.from(font.slice(from.length), "base64"));

  const rules = applyPatches(stock, [
    { name: "drop the embedded fonts", find: /@font-face \{[^}]*\}/, replace: "", count: 7 },
    { name: "keep the page's font", find: 'font-family: "Open Sans" !important;', replace: "", count: 3 },
    { name: "set the light colours on the scope", find: /^html \{/m, replace: "& {" },
    {
      name: "set the dark colours on the scope",
      find: /^\[data-theme="dark"\] \{/m,
      replace: '[data-theme="dark"] & {',
    },
    { name: "reach a selection from inside the scope", find: /^html body /m, replace: "", count: 2 },
    { name: "drop the editor's panels", find: /^\.variant-select \{[\s\S]*?(?=^\.description summary)/m, replace: "" },
  ]);
  return `@font-face { font-family: Symbola; src: url("./${fontUrl}") format("woff2"); font-display: swap; }
    .doenet-scope {\n${rules}\n}`;
}
