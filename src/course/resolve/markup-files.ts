import { join, posix } from "node:path";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { descendants } from "../../markdown/doenet/markup.ts";
import { attributeOf } from "../../markdown/doenet/tags.ts";
import { linkFromUrl } from "../../markdown/links.ts";
import { countNewlines } from "../../markdown/scanning.ts";
import { metaOf, placeOf } from "../../markdown/tokens.ts";
import { whyWithheld } from "../folder/contents/folder-limits.ts";
import type { MarkdownFile } from "../folder/types.ts";
import type { ScopeSources } from "./course-scope.ts";
import { explainLookup } from "./lookup-problems.ts";
import type { LinkedPage } from "./references.ts";

const UNREACHABLE = {
  message: "This address leads out of the site.",
  hint: "Put the file beside the lesson, and give only its name.",
};

/** Typed DoenetML is passed on unchanged, so an image that it names is copied to where its address leads from the page. */
export function placeMarkupFiles(
  lesson: MarkdownFile,
  { url, page }: LinkedPage,
  { folder, files, diagnostics }: ScopeSources,
): void {
  for (const token of page.markup) {
    const { source = "", elements = [] } = metaOf(token).markup ?? {};
    for (const element of descendants(elements)) {
      const typed = element.name === "image" || element.name === "video" ? attributeOf(element, "source") : undefined;
      const link = typed && !typed.includes("$") ? linkFromUrl(typed, metaOf(token).typedIn ?? lesson.path) : undefined;
      if (!link) continue;
      const lookup = folder.findByPath(link.to, link.from);
      if ("found" in lookup && whyWithheld(folder, lookup.found)) continue;
      const copy = posix.join(url.slice(0, url.lastIndexOf("/") + 1), link.to);
      if (
        "found" in lookup &&
        !folder.markdownFiles.has(lookup.found) &&
        !copy.startsWith("../") &&
        !link.to.startsWith("/")
      ) {
        files.set(copy, join(folder.dir, lookup.found));
        continue;
      }
      const { message, hint } = "found" in lookup ? UNREACHABLE : explainLookup(lookup, link.to);
      const { file, line } = placeOf(token);
      diagnostics.push(
        diagnose("missing-image", { file, line: line + countNewlines(source, 0, element.start) }, message, hint),
      );
    }
  }
}
