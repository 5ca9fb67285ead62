/** A page's script tags, and the data that its scripts read. */
import type { Course } from "../course/types.ts";
import { relativeUrl } from "../course/urls.ts";
import { hashOf } from "../hash.ts";
import { scriptJson } from "../html/escape.ts";
import { ACTIVITY_LABELS, PAGE_SCRIPT_LABELS } from "../labels/activity.ts";
import type { Labels } from "../labels/labels.ts";
import { SITE_SCRIPT_LABELS } from "../labels/site.ts";
import { aliasesOf } from "./aliases.ts";
import { assetUrl } from "./assets.ts";
import { clientTags } from "./client-assets.ts";
import type { Frame } from "./view.ts";

interface Needs {
  viewer?: boolean;
  diagrams?: boolean;
  progress?: boolean;
}

const pickedLabels = { activity: new WeakMap<Labels, object>(), page: new WeakMap<Labels, object>() };

/** The labels that a page's scripts use. They are picked once for each language. */
function scriptLabels(labels: Labels, forActivities?: boolean): object {
  const known = forActivities ? pickedLabels.activity : pickedLabels.page;
  if (!known.has(labels)) {
    const keys = Object.keys({ ...SITE_SCRIPT_LABELS, ...(forActivities ? ACTIVITY_LABELS : PAGE_SCRIPT_LABELS) });
    known.set(labels, Object.fromEntries(keys.map((key) => [key, labels[key as keyof Labels]])));
  }
  return known.get(labels) as object;
}

export function scriptsOf(course: Course, frame: Frame & { unlisted?: boolean }, needs: Needs): string {
  const { url, root, labels, unlisted } = frame;
  const { viewer = false, diagrams, progress } = needs;
  const data = scriptJson({
    root,
    page: url,
    aliases: aliasesOf(course).byLesson.get(url),
    unlisted: unlisted || undefined,
    preview: course.preview,
    previewId: course.preview ? hashOf(course.dir) : "",
    embedOrigins: course.settings.embedOrigins,
    labels: scriptLabels(labels, viewer || progress),
  });
  const tags = [
    `<script type="application/json" id="doenet-page">${data}</script>`,
    clientTags({ root, activities: viewer, progress }),
    `<script defer src="${relativeUrl(url, assetUrl("theme", "script"))}"></script>`,
  ];
  if (diagrams) tags.push(`<script type="module" src="${relativeUrl(url, assetUrl("diagrams", "script"))}"></script>`);
  return tags.join("\n");
}
