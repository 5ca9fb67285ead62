/** Builds the sample course in `content/`, with the package as `npm run build` leaves it. */
import doenet, { type EleventyConfig } from "./dist/index.js";

export const config = { dir: { input: "content", output: "_site" } };

export default function configure(eleventyConfig: EleventyConfig): void {
  eleventyConfig.addPlugin(doenet);
  eleventyConfig.setQuietMode(true);
}
