import type { Lookup } from "../folder/types.ts";

/** Why a link, an image or an embed found no one file. */
export function explainLookup(
  lookup: Exclude<Lookup, { found: string }>,
  typed: string,
): { message: string; hint: string; ambiguous?: true } {
  if ("ambiguous" in lookup) {
    const message = `"${typed}" fits more than one file: ${lookup.ambiguous.join(", ")}.`;
    return { message, hint: `Give more of its path, as in "${lookup.ambiguous[0]}".`, ambiguous: true };
  }
  if ("outside" in lookup)
    return { message: `"${typed}" is outside the project.`, hint: "Copy the file into the course folder." };
  const hint = lookup.nearest
    ? `Did you mean "${lookup.nearest}"?`
    : "Check its name. A path starts from the folder of this lesson.";
  return { message: `There is no file "${typed}".`, hint };
}
