/** The site as IMS Common Cartridge 1.3 web content. It reports no grades. */

import { placeOfPath } from "../../build/locations.ts";
import type { OutlineEntry } from "../../course/types.ts";
import { buildSite } from "../built-site.ts";
import { type Exporter, titleOf } from "../job.ts";
import { zipOf } from "../zip.ts";
import { CARTRIDGE_FOLDER, cartridgeManifest, type Item, MANIFEST } from "./manifests.ts";
import { lmsEntries } from "./pages.ts";

export const exportCartridge: Exporter = async (job) => {
  const site = await buildSite(job);
  const { course } = site;
  const home = course.home ? [{ title: course.home.title.text, url: "", children: [] }] : [];
  // Any host keeps a page from registering the service worker, which an LMS would not serve.
  const entries = lmsEntries(site, () => "window.doenetHost={}");
  const paths = entries.map(({ path }) => path);
  const manifest = cartridgeManifest(
    course,
    titleOf(course, job).text,
    [...home, ...course.outline.map(itemOf)],
    paths,
  );
  const all = [
    { path: MANIFEST, text: () => manifest },
    ...entries.map((entry) => ({ ...entry, path: CARTRIDGE_FOLDER + entry.path })),
  ];
  return new Map([[job.output, zipOf(all, placeOfPath(job.dir), job.step("Packing"))]]);
};

function itemOf({ title, lesson, children }: OutlineEntry): Item {
  return { title: title.text, url: lesson?.url, children: children.map(itemOf) };
}
