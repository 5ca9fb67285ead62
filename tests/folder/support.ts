import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { readCourseFolder } from "../../src/course/folder/read.ts";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "doenet-folder-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const NOW = new Date("2027-03-04T12:00:00Z");

export function writeFiles(files, dir = mkdtempSync(join(scratch, "course-"))) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}

export function read(dir, options = {}) {
  return readCourseFolder(dir, { preview: false, now: NOW, ...options });
}

/** Takes files by path, or a list of paths whose content does not matter. */
export function folderOf(files, options = {}) {
  return read(
    writeFiles(Array.isArray(files) ? Object.fromEntries(files.map((path) => [path, "Text."])) : files),
    options,
  );
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code, line }) => `${code}@${line}`);
