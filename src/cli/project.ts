/** Gives a command the settings of the Eleventy project around its course, so that both publish the same lessons. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type CourseLocation, locateCourse, placeOfPath } from "../build/locations.ts";
import { PROJECT_EVENT, type ProjectCourse, type ProjectSettings } from "../build/project.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { messageOf, UsageError } from "../diagnostics/usage-error.ts";
import { isWithin, realPath } from "../paths.ts";
import { OWN_PACKAGE } from "./own-package.ts";

/** In the order in which Eleventy looks for them. */
const CONFIG_NAMES = [".eleventy.js", "eleventy.config.js", "eleventy.config.mjs", "eleventy.config.cjs"];
/** A file that Eleventy may read as a lesson's or a folder's data. */
const DATA_FILE = /\.11tydata\.|(?<!_meta)\.json$/;

/** Finds the course folder that was typed, with its project's settings if it has one that uses this package. */
export async function openCourse(typed: string): Promise<CourseLocation & ProjectSettings> {
  const location = locateCourse(typed);
  const configFile = findConfig(location.dir);
  if (!configFile || !isWorthLoading(configFile, location.dir)) return location;
  return { ...location, ...(await loadProject(configFile, location.dir)) };
}

function findConfig(dir: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(dir, name)).find((file) => existsSync(file));
  return found ?? (dir === dirname(dir) ? undefined : findConfig(dirname(dir)));
}

/** Another tool's configuration is never run. Nor is ours before `npm install`, if it has nothing to add. */
function isWorthLoading(configFile: string, courseDir: string): boolean {
  const config = readFileSync(configFile, "utf8");
  const manifest = join(dirname(configFile), "package.json");
  const isDependency = existsSync(manifest) && readFileSync(manifest, "utf8").includes(`"${OWN_PACKAGE.name}":`);
  if (!config.includes(OWN_PACKAGE.name) && !isDependency) return false;
  try {
    return Boolean(createRequire(configFile).resolve(OWN_PACKAGE.name));
  } catch {
    const names = readdirSync(courseDir, { recursive: true, encoding: "utf8" });
    return config.includes("markdownPlugins") || names.some((name) => DATA_FILE.test(name));
  }
}

async function loadProject(configFile: string, courseDir: string): Promise<ProjectSettings | undefined> {
  const { default: Eleventy } = await import("@11ty/eleventy");
  let course: ProjectCourse | undefined;
  const eleventy = await inProject(configFile, async () => {
    let emit: ((...event: unknown[]) => Promise<unknown>) | undefined;
    const loaded = new Eleventy(undefined, undefined, {
      quietMode: true,
      config(config) {
        emit = config.emit.bind(config);
      },
    });
    loaded.disableLogger();
    await loaded.init();
    await emit?.(PROJECT_EVENT, (given: ProjectCourse) => {
      course = given;
    });
    return loaded;
  });
  if (!course) return undefined;
  const { dir, findDefaults, site, ...rest } = course;
  const [theirs, ours] = [realPath(dir), realPath(courseDir)];
  if (!isWithin(theirs, ours) && !isWithin(ours, theirs)) return undefined;

  // Only a build tells what the rest of the site holds. This one writes nothing, and runs only if a link needs it.
  let built: Promise<unknown> | undefined;
  const find = (targets: string[]) =>
    inProject(configFile, async () => {
      built ??= eleventy.toJSON();
      await built;
      return site?.find(targets);
    });
  return {
    ...rest,
    findDefaults: findDefaults && ((folder) => inProject(configFile, () => findDefaults(folder))),
    site: site && theirs === ours ? { base: site.base, find, leftOut: true } : undefined,
  };
}

/** Runs `action` in the project's folder, since Eleventy's paths all start from the working directory. */
async function inProject<Result>(configFile: string, action: () => Promise<Result>): Promise<Result> {
  const [before, place] = [process.cwd(), placeOfPath(configFile)];
  process.chdir(dirname(configFile));
  try {
    return await action();
  } catch (error) {
    const hint = 'Run "npm install" if you have not. Then "npx eleventy" shows the fault in full.';
    throw new UsageError(diagnose("project-failed", place, `The project can't be loaded. ${causesOf(error)}`, hint));
  } finally {
    process.chdir(before);
  }
}

/** Eleventy wraps each error in one of its own. */
function causesOf(error: unknown): string {
  const { originalError } = Object(error) as { originalError?: unknown };
  return messageOf(error) + (originalError ? ` ${causesOf(originalError)}` : "");
}
