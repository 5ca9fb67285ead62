/** The npm scripts of a course's project. npm runs them from the project's folder, whichever sub-folder it is called in. */
import { readFileSync, writeFileSync } from "node:fs";

export const SCRIPTS = { start: "eleventy --serve", check: "doenet-course check", build: "eleventy" };

const INDENTATION = /^[ \t]+(?=")/m;

export interface ScriptChanges {
  added: string[];
  /** The scripts that the project still lacks, or that do something else there. */
  missing: (keyof typeof SCRIPTS)[];
}

/** Adds the scripts that a `package.json` lacks, and changes none that it has. One that can't be read or written stays as it is. */
export function addScripts(file: string): ScriptChanges {
  const names = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];
  try {
    // Writing back a file in another encoding would damage its letters, so that throws.
    const text = new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(file));
    const manifest: unknown = JSON.parse(text);
    const scripts = isTable(manifest) && (manifest.scripts ?? {});
    if (!isTable(manifest) || !isTable(scripts)) return { added: [], missing: names };

    const added = names.filter((name) => !(name in scripts));
    for (const name of added) scripts[name] = SCRIPTS[name];
    const json = `${JSON.stringify({ ...manifest, scripts }, null, INDENTATION.exec(text)?.[0] ?? 2)}\n`;
    if (added.length > 0) writeFileSync(file, text.includes("\r\n") ? json.replaceAll("\n", "\r\n") : json);
    return { added, missing: names.filter((name) => scripts[name] !== SCRIPTS[name]) };
  } catch {
    return { added: [], missing: names };
  }
}

function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
