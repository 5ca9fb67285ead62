import { readFileSync } from "node:fs";
import { packagePath } from "../../../package-files.ts";

/** What a site that serves the viewer owes its readers: the licence, and where the source is. */
export function licenceNotice(viewerVersion: string): string {
  const { name, version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  return `The activities on this site run in the Doenet viewer, version ${viewerVersion}, which is free software
under the GNU Affero General Public License, version 3 or later.

Its source: https://github.com/Doenet/DoenetML/tree/v${viewerVersion}

It was changed and bundled by ${name} ${version}, under the same licence. The changes are in
that package's source, under src/engine/build/viewer and src/client.

The bundle holds other libraries, whose notices stand at the end of each script. Among them are MathJax
and its fonts (Apache License 2.0, https://github.com/mathjax/MathJax) and React (MIT License).

The lessons belong to their authors. This licence does not cover them.

${readFileSync(packagePath("LICENSE"), "utf8")}`;
}
