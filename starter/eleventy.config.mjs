import doenet from "eleventy-plugin-doenet";

export const config = { dir: { input: "content", output: "_site" } };

export default function (eleventyConfig) {
  eleventyConfig.addPlugin(doenet);
  eleventyConfig.setQuietMode(true);
}
