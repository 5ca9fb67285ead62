/** A course as an IMS Common Cartridge 1.1: its pages, or links to them on the published site. It reports no grades. */
import { join } from "node:path";
import { placeOfPath } from "../../build/locations.ts";
import type { Course, OutlineEntry } from "../../course/types.ts";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { hashOf } from "../../hash.ts";
import { publicAddress } from "../../site/frame.ts";
import { buildSite } from "../built-site.ts";
import { type Exporter, ExportStopped, type Job, titleOf } from "../job.ts";
import { type ZipEntry, zipOf } from "../zip.ts";
import {
  CARTRIDGE_FOLDER,
  cartridgeManifest,
  type Item,
  linkDocument,
  linkPathOf,
  MANIFEST,
  webContent,
  webLinks,
} from "./manifests.ts";
import { lmsEntries } from "./pages.ts";

export const exportCartridge: Exporter = async (job) => {
  const site = await buildSite(job);
  const { course } = site;
  const title = titleOf(course, job).text;
  // Any host keeps a page from registering the service worker, which an LMS would not serve.
  const entries = lmsEntries(site, () => "window.doenetHost={}");
  const paths = entries.map(({ path }) => path);
  const resources = webContent(paths, `files-${hashOf(course.title, title)}`);
  const manifest = cartridgeManifest(course, title, outlineOf(course), resources);
  return pack(
    job,
    manifest,
    entries.map((entry) => ({ ...entry, path: CARTRIDGE_FOLDER + entry.path })),
  );
};

/** Moodle drops a cartridge's scripts and Canvas moves them to another origin, so there only links give live activities. */
export const exportLinks: Exporter = async (job) => {
  const { course } = await buildSite(job);
  if (!course.settings.url) {
    const message = "A cartridge of links needs the address of the published site.";
    const hint = 'Publish the course, and put its address in course.yml, as in "url: https://example.edu/calculus/".';
    throw new ExportStopped(diagnose("url-missing", placeOfPath(join(job.dir, "course.yml")), message, hint));
  }
  const outline = outlineOf(course);
  const links = outline.flatMap(withDescendants).flatMap(({ title, url }) => {
    const address = url === undefined ? undefined : publicAddress(course, url);
    // Moodle drops an address that has a space or a letter outside ASCII, and `URL` encodes those.
    return address ? [{ path: linkPathOf(url ?? ""), text: () => linkDocument(title, new URL(address).href) }] : [];
  });
  return pack(job, cartridgeManifest(course, titleOf(course, job).text, outline, webLinks), links);
};

function pack(job: Job, manifest: string, entries: ZipEntry[]): Awaited<ReturnType<Exporter>> {
  const all = [{ path: MANIFEST, text: () => manifest }, ...entries];
  return new Map([[job.output, zipOf(all, placeOfPath(job.dir), job.step("Packing"))]]);
}

/** The home page and the listed lessons. */
function outlineOf({ home, outline }: Course): Item[] {
  return [...(home ? [{ title: home.title.text, url: "", children: [] }] : []), ...outline.map(itemOf)];
}

function itemOf({ title, lesson, children }: OutlineEntry): Item {
  return { title: title.text, url: lesson?.url, children: children.map(itemOf) };
}

function withDescendants(item: Item): Item[] {
  return [item, ...item.children.flatMap(withDescendants)];
}
