/** Keeps Eleventy from reading a course's files itself, and gives it the engine that draws the course's pages. */
import { posix } from "node:path";
import type { CoursePlace } from "./course-place.ts";
import type { EleventyConfig, TemplateData } from "./eleventy-config.ts";

const LESSON_FORMATS = ["md", "markdown", "qmd"];
/** Draws the lessons of a course in a sub-folder, where `md` must stay Eleventy's own for the rest of the site. */
export const LESSON_ENGINE = "qmd";
const GLOB_SYNTAX = /[()[\]{}*?!+@]/g;

/** The course decides which files are lessons. Each reaches Eleventy as an empty template, which `render` fills. */
export function addLessonFormats(
  config: EleventyConfig,
  { base }: CoursePlace,
  render: (data: TemplateData) => Promise<string | undefined> | undefined,
): void {
  const formats = LESSON_FORMATS.filter((format) => !base || format !== "md");
  const course = posix.join(config.directories.input, base).replace(GLOB_SYNTAX, "[$&]");
  for (const glob of [`**/*.{${formats}}`, `${course}**/*.md`]) {
    config.ignores.add(glob);
    config.watchIgnores.add(glob);
  }
  // Files to copy as they are, another tool's layouts, and the theme's templates.
  for (const glob of [`${course}public/**`, `${course}**/_*/**/*.html`, `${course}**/_*.html`])
    config.ignores.add(glob);
  config.ignores.add("layouts/**/*.njk");

  config.addTemplateFormats(LESSON_FORMATS);
  config.addExtension(formats, {
    read: false,
    compileOptions: { permalink: "raw", cache: false },
    // The strings of `eleventyComputed` come this way too, and are left as they are.
    compile: (text: string) => async (data: TemplateData) =>
      (text === data.page.rawInput && (await render(data))) || text,
  });
}
