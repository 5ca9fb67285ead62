/** Draws a page's Mermaid diagrams in the page's theme. Until then, and if one is faulty, its source shows. */
import mermaid from "mermaid";
import { create, label } from "./dom.ts";

const diagrams = [...document.querySelectorAll<HTMLElement>("pre.mermaid")].map((source) => ({
  source,
  picture: create("div", { className: "diagram" }),
}));
let drawn = 0;

async function drawAll(): Promise<void> {
  const page = getComputedStyle(document.documentElement);
  const colour = (name: string): string => page.getPropertyValue(`--color-${name}`).trim();
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: document.documentElement.dataset.theme === "dark" ? "dark" : "neutral",
    fontFamily: page.getPropertyValue("--font-text"),
    themeCSS: `.node :is(rect, polygon, circle, path) { fill: ${colour("surface")}; stroke: ${colour("accent")} }
      .edgeLabel, .edgeLabel p, .labelBkg { background-color: ${colour("background")}; color: ${colour("text")} }`,
  });
  for (const { source, picture } of diagrams) {
    try {
      picture.innerHTML = (await mermaid.render(`doenet-diagram-${++drawn}`, source.textContent)).svg;
      source.dataset.state = "ready";
    } catch (error) {
      const reason = error instanceof Error ? error.message : "";
      picture.replaceChildren(create("p", { className: "lesson-error" }, `${label("diagramFailed")}\n${reason}`));
      source.dataset.state = "failed";
    }
    source.after(picture);
  }
}

let drawing = drawAll();
new MutationObserver(() => {
  drawing = drawing.then(drawAll);
}).observe(document.documentElement, { attributeFilter: ["data-theme"] });
