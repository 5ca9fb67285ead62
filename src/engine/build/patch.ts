/** Reads and changes the files of `@doenet/doenetml` while the package is built. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export const ENGINE_DIR: string = dirname(createRequire(import.meta.url).resolve("@doenet/doenetml"));

/** The chunk that holds the viewer, the parser and the schema. Its name has a hash. */
export function mainChunkPath(): string {
  const name = readdirSync(ENGINE_DIR).find((file) => /^doenetml-[\w-]{8}\.js$/.test(file));
  if (!name) throw new Error(`@doenet/doenetml has no main chunk in ${ENGINE_DIR}.`);
  return join(ENGINE_DIR, name);
}

export function readMainChunk(): string {
  return readFileSync(mainChunkPath(), "utf8");
}

export interface Patch {
  /** What it achieves, such as "load the WebAssembly from a file". */
  name: string;
  find: string | RegExp;
  /** A string is inserted as it is: `$1` means nothing. A function gets the match and its groups. */
  replace: string | ((match: string, ...groups: string[]) => string);
  /** How many times `find` must occur. The default is once. */
  count?: number;
}

/** Applies each patch in turn, and throws if a target is gone or has multiplied. */
export function applyPatches(source: string, patches: readonly Patch[]): string {
  return patches.reduce(applyPatch, source);
}

function applyPatch(source: string, { name, find, replace, count = 1 }: Patch): string {
  const everywhere = typeof find === "string" || find.global ? find : new RegExp(find, `${find.flags}g`);
  let found = 0;
  const patched = source.replaceAll(everywhere, (match, ...groups: string[]) => {
    found++;
    return typeof replace === "string" ? replace : replace(match, ...groups);
  });
  if (found !== count) throw mismatch(name, `found its target ${found} times, not ${count}`);
  return patched;
}

/** The text from the first `from` up to, but without, the next `upTo`. Throws if either is gone. */
export function excerpt(source: string, { name, from, upTo }: { name: string; from: string; upTo: string }): string {
  const start = source.indexOf(from);
  const end = start < 0 ? -1 : source.indexOf(upTo, start + from.length);
  if (end < 0) throw mismatch(name, `did not find ${JSON.stringify(start < 0 ? from : upTo)}`);
  return source.slice(start, end);
}

function mismatch(name: string, problem: string): Error {
  return new Error(`The patch "${name}" ${problem}. Has the version of @doenet/doenetml changed?`);
}
