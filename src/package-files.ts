import { fileURLToPath } from "node:url";

/** The path of a file that the package ships. This module is one level down, in `src/` and in `dist/` alike. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}
