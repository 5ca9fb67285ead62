/** The script that keeps a previewed page up to date. */
import { readFileSync } from "node:fs";
import { packagePath } from "../package-files.ts";

/** Every page that has the script has this text. */
export const UPDATE_SCRIPT_MARK = '<script data-doenet-stamp="';

let script: string | undefined;

/** The tag to put after a page's HTML. `stamp` changes whenever the page does. */
export function updateScript(stamp: string): string {
  script ??= readFileSync(packagePath("dist/preview-client.js"), "utf8").trim();
  return `${UPDATE_SCRIPT_MARK}${stamp}">${script}</script>\n`;
}
