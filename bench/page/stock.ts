/** The baseline: the published viewer, unpatched and minified, with a worker for each activity. */
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ENGINE_DIR } from "../../src/engine/build/patch.ts";
import { scriptJson } from "../../src/html/escape.ts";
import { packagePath } from "../../src/package-files.ts";
import { writeFiles } from "../../tests/support/project.ts";

/** MathJax comes from this server in place of its CDN, so that both sides have the same network. */
const SCRIPT = `
import { DoenetViewer, mathjaxConfig } from "@doenet/doenetml";
import "@doenet/doenetml/style.css";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

const here = (path) => new URL(path, location.href).href;
window.doenetGlobalConfig.doenetWorkerUrl = here("worker/index.js");
mathjaxConfig.loader = { paths: { fonts: here("fonts") } };
const src = Object.getOwnPropertyDescriptor(HTMLScriptElement.prototype, "src");
Object.defineProperty(HTMLScriptElement.prototype, "src", {
  ...src,
  set(url) { src.set.call(this, url.includes("/npm/mathjax@") ? here("mathjax/tex-mml-chtml.js") : url); },
});

document.querySelectorAll("section").forEach((section, index) => {
  const doenetML = JSON.parse(section.textContent);
  const props = { doenetML, docId: "d" + index, prefixForIds: "d" + index + "-", initialState: null };
  const watcher = new MutationObserver(() => {
    if (!section.querySelector(".mq-editable-field")) return;
    section.dataset.state = "ready";
    watcher.disconnect();
  });
  watcher.observe(section, { childList: true, subtree: true });
  createRoot(section).render(createElement(DoenetViewer, { ...props, addVirtualKeyboard: index === 0 }));
});`;

/** Writes `stock/NAME.html` into a site, for each list of DoenetML documents. */
export async function addStockPages(site: string, pages: Record<string, string[]>): Promise<void> {
  const dir = join(site, "stock");
  await build({
    stdin: { contents: SCRIPT, resolveDir: packagePath(".") },
    outdir: dir,
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    define: { "process.env.NODE_ENV": '"production"' },
    loader: { ".woff": "file", ".woff2": "file" },
    logLevel: "error",
  });
  symlinkSync(join(ENGINE_DIR, "doenetml-worker"), join(dir, "worker"), "junction");
  symlinkSync(packagePath("node_modules/mathjax"), join(dir, "mathjax"), "junction");
  symlinkSync(packagePath("node_modules/@mathjax"), join(dir, "fonts"), "junction");

  for (const [name, documents] of Object.entries(pages)) {
    const sections = documents.map(
      (each) => `<section><script type="application/json">${scriptJson(each)}</script></section>`,
    );
    const head =
      '<meta charset="utf-8"><link rel="stylesheet" href="stdin.css"><script type="module" src="stdin.js"></script>';
    writeFiles(dir, { [`${name}.html`]: `<!doctype html>${head}${sections.join("\n")}` });
  }
}
