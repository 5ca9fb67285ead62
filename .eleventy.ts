/** Builds the sample course in `content/`, with the package as `npm run build` leaves it. */
import doenet from "./dist/index.js";
import type { EleventyConfig } from "./src/index.ts";

export const config = { dir: { input: "content", output: "_site" } };

export default function configure(eleventyConfig: EleventyConfig): void {
  eleventyConfig.addPlugin(doenet);
  eleventyConfig.setQuietMode(true);
}
