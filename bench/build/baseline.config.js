// Plain Eleventy with KaTeX and heading anchors: no navigation, search or activities.
import katex from "katex";
import anchor from "markdown-it-anchor";

const FORMULA = /(\$\$?)([^$]+)\1/y;

function dollars(md) {
  md.inline.ruler.after("escape", "math", (state, silent) => {
    FORMULA.lastIndex = state.pos;
    const match = FORMULA.exec(state.src);
    if (!match) return false;
    if (!silent) Object.assign(state.push("math", "", 0), { markup: match[1], content: match[2] });
    state.pos += match[0].length;
    return true;
  });
  md.renderer.rules.math = (tokens, index) =>
    katex.renderToString(tokens[index].content, { displayMode: tokens[index].markup === "$$", throwOnError: false });
}

export const config = { dir: { input: "content" }, markdownTemplateEngine: false };

export default function (eleventyConfig) {
  eleventyConfig.amendLibrary("md", (md) => md.use(dollars).use(anchor));
  eleventyConfig.addTemplate("_includes/page.njk", "<!doctype html><title>{{ title }}</title>{{ content | safe }}");
  eleventyConfig.addGlobalData("layout", "page.njk");
  eleventyConfig.setQuietMode(true);
}
