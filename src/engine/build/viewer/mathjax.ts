/** MathJax for the viewer, with nothing left to fetch from another host. Its font is the one that KaTeX gives the prose. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const FONT = "mathjax-tex-font";
const CHEMISTRY_FONT = "mathjax-mhchem-font-extension";
/** Each of these needs a font that we don't ship. */
const LEFT_OUT = ["bbm.js", "bboldx.js", "dsfont.js"];

function folderOf(name: string): string {
  return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
}

function sourceOf(component: string): string {
  const isFont = component.startsWith("mathjax-");
  const [name = "", ...path] = (isFont ? component : `mathjax/${component}`).split("/");
  return readFileSync(join(folderOf(isFont ? `@mathjax/${name}` : name), ...path), "utf8");
}

/** A module of MathJax's component scripts, each as a function under its path, for its loader to call. */
function componentsModule(components: string[]): string {
  const entries = components.map((component) => `"${component}"() {\n${sourceOf(component)}\n}`);
  return `export default {\n${entries.join(",\n")}\n};`;
}

export function mathJaxModules(): Map<string, string> {
  const base = ["startup", "core", "input/tex", "output/chtml", "a11y/assistive-mml", `${FONT}/chtml`];
  const extensions = readdirSync(join(folderOf("mathjax"), "input/tex/extensions"))
    .filter((file) => !LEFT_OUT.includes(file))
    .map((file) => `input/tex/extensions/${file}`);
  return new Map([
    ["doenet:mathjax", componentsModule(base.map((name) => `${name}.js`))],
    ["doenet:tex-extensions", componentsModule([...extensions, `${CHEMISTRY_FONT}/chtml.js`])],
  ]);
}

/** By the paths at which MathJax looks for them. */
export function mathJaxFonts(): Map<string, Buffer> {
  const fonts = [FONT, CHEMISTRY_FONT].flatMap((name) => {
    const folder = join(folderOf(`@mathjax/${name}`), "chtml/woff2");
    return readdirSync(folder).map(
      (file) => [`${name}/chtml/woff2/${file}`, readFileSync(join(folder, file))] as const,
    );
  });
  return new Map(fonts);
}
