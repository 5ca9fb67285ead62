import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { createCourseLoader } from "../../src/course/load.ts";
import { renderSingleLesson } from "../../src/course/single.ts";
import { readDoenetML } from "./engine.ts";
import { readHtml } from "./html.ts";

function withQueries(rendered) {
  const problems = rendered.diagnostics.map(({ code, line }) => `${code}:${line}`);
  return { ...rendered, ...readHtml(rendered.html), problems };
}

/** A converted lesson, with queries on its HTML and its diagnostics as `code:line`. */
export function lesson(source, options = {}) {
  return withQueries(renderSingleLesson(source, options));
}

/** Asserts that the engine has nothing to say against a document, and gives the text that it shows. */
export async function soundText(doenetML) {
  const { findings, text } = await readDoenetML(doenetML);
  assert.deepEqual(findings, [], `The engine objects to:\n${doenetML}`);
  return text;
}

/** A course made of `files` in a temporary folder. `load()` reads it again. */
export function courseOf(t, files, options = {}) {
  const dir = mkdtempSync(join(tmpdir(), "course-"));
  t.after(() => rmSync(dir, { recursive: true, force: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  const loader = createCourseLoader({ dir, preview: false, ...options });
  const load = () => {
    const course = loader();
    const at = (url) => course.lessons.find((each) => each.url === url);
    const problems = course.diagnostics.map(({ code, file, line }) => `${code}:${basename(file)}:${line}`);
    return { ...course, at, page: (url) => withQueries(at(url).render()), problems, write, load };
  };
  return load();
}
