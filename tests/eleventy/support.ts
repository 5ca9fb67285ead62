import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { ELEVENTY, type Files, linkPackage, makeProject, runProgram } from "../support/project.ts";

/** A project in which `eleventy` can run. */
export function eleventyProject(files: Files) {
  const project = makeProject(files);
  linkPackage(project.dir);
  const run = (...flags: string[]) => runProgram(process.execPath, [ELEVENTY, ...flags], { cwd: project.dir });
  return { ...project, run };
}

export async function runEleventy(files: Files, ...flags: string[]) {
  const project = eleventyProject(files);
  return { ...project, ...(await project.run(...flags)) };
}

/** The file of a configuration that adds the plugin with `options`, and then runs `code`. */
export const configWith = (code: string, options = "{}") => ({
  "../eleventy.config.mjs": `
    import doenet from "eleventy-plugin-doenet";
    export const config = { dir: { input: "content" } };
    export default function (config) { config.addPlugin(doenet, ${options}); config.setQuietMode(true); ${code} }`,
});

/** Repeats `check` until it passes, or for half a minute. */
export async function eventually(check: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 30_000; ; await sleep(50)) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Waits until a preview serves a page that matches. */
export function serves(preview: { url: string }, path: string, pattern: RegExp): Promise<void> {
  return eventually(async () => assert.match(await (await fetch(preview.url + path)).text(), pattern));
}
