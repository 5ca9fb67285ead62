/** The files that Eleventy copies for the project. It tells of them only after the pages are written. */
import { readdirSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { createPassthrough, importFromEleventy, type Running } from "./internals.ts";

/** From each copy's path in the site's output folder, with `/`, to the absolute path of its source. */
export async function findPassthroughFiles(running: Running): Promise<Map<string, string>> {
  const { passthroughCopies, directories } = running.templateConfig.getConfig();
  const entries = [
    ...Object.entries(passthroughCopies).map(([inputPath, { outputPath }]) => ({
      inputPath,
      outputPath: outputPath || true,
    })),
    ...(await filesOfCopiedFormats(running)).map((inputPath) => ({ inputPath, outputPath: true })),
  ];
  const files = new Map<string, string>();
  for (const entry of entries) {
    for (const { inputPath, outputPath } of await (await createPassthrough(entry, running)).getFileMap()) {
      for (const name of namesUnder(inputPath)) {
        files.set(relative(directories.output, join(outputPath, name)).replaceAll(sep, "/"), resolve(inputPath, name));
      }
    }
  }
  return files;
}

/** Eleventy copies the files of a template format that has no engine, such as `css`. */
async function filesOfCopiedFormats({ templateConfig, extensionMap }: Running): Promise<string[]> {
  const { templateFormats, directories } = templateConfig.getConfig();
  const formats = templateFormats.filter((format) => !extensionMap.hasEngine(format));
  if (formats.length === 0) return [];
  type Search = new () => { search(key: string, globs: string[], options: object): Promise<string[]> };
  const { default: Search } = await importFromEleventy<{ default: Search }>("FileSystemSearch.js");
  const { input, output, includes, data } = directories;
  const ignore = [
    "**/node_modules/**",
    ...[output, includes, data].filter((each) => each !== input).map((each) => `${each}**`),
  ];
  return new Search().search(
    "copies",
    formats.map((format) => `${input}**/*.${format}`),
    { ignore },
  );
}

/** The files under a folder, by their paths from it. A file gives just the empty path. */
function namesUnder(path: string): string[] {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [""] : [];
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(path, join(entry.parentPath, entry.name)));
}
