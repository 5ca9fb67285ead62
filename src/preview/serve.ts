/** Runs Eleventy on a bare folder. Its input is an empty one, so that it finds no configuration, data or template. */
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import Eleventy from "@11ty/eleventy";
import { checkOutput, locateCourse } from "../build/locations.ts";
import type { EleventyConfig } from "../eleventy/eleventy-config.ts";
import { addCourse, type BuiltCourse, type CourseOptions } from "../eleventy/plugin.ts";
import { scratchFolder } from "./watcher.ts";

export type { BuiltCourse };

export type BuildOptions = Pick<CourseOptions, "dir" | "output" | "only" | "onProgress">;

/** Builds the course in `dir` into `output`, and prints nothing. */
export async function buildCourse({ dir, output, ...more }: BuildOptions): Promise<BuiltCourse> {
  const location = locateCourse(dir);
  checkOutput(location.dir, output);
  let built: BuiltCourse | undefined;
  const onBuilt = (result: BuiltCourse): void => {
    built = result;
  };
  const eleventy = createEleventy({
    ...more,
    ...location,
    output: resolve(output),
    preview: false,
    inProject: false,
    onBuilt,
  });
  eleventy.disableLogger();
  await eleventy.write();
  if (!built) throw new Error("Eleventy ended without building the course.");
  return built;
}

/** Serves a live preview from a temporary folder, until the process ends. */
export async function serveCourse({ dir, port }: { dir: string; port: number }): Promise<void> {
  const output = join(scratchFolder(), "site");
  const eleventy = createEleventy({ ...locateCourse(dir), output, preview: true, inProject: false });
  await eleventy.init();
  await eleventy.watch();
  // As a string, since Eleventy takes the number 0 for no port at all.
  await eleventy.serve(String(port));
}

function createEleventy(options: CourseOptions): Eleventy {
  const input = join(scratchFolder(), "input");
  mkdirSync(input, { recursive: true });
  return new Eleventy(input, options.output, {
    configPath: false,
    loader: "esm",
    quietMode: true,
    runMode: options.preview ? "serve" : "build",
    config(config: EleventyConfig) {
      config.setUseGitIgnore(false);
      config.setWatchJavaScriptDependencies(false);
      return addCourse(config, options);
    },
  });
}
