/** A whole build without Eleventy, as the `build` command and the exports run it. */
import { setImmediate } from "node:timers/promises";
import { type Diagnostic, tidyDiagnostics } from "../diagnostics/diagnostic.ts";
import { checkOutput } from "./locations.ts";
import { PageLayouts } from "./page-layouts.ts";
import { buildSite, type Page, type Site, type SiteOptions } from "./site.ts";
import { SiteWriter, type WriterOptions } from "./site-writer.ts";

export interface WrittenSite {
  site: Site;
  diagnostics: Diagnostic[];
  /** Every file of the site, from the output folder, with `/`, sorted. */
  files: string[];
}

/** Builds a course into its output folder, and prints nothing. */
export async function writeSite(options: Omit<SiteOptions, "preview"> & WriterOptions): Promise<WrittenSite> {
  checkOutput(options.dir, options.output);
  const site = await buildSite({ ...options, preview: false });
  const layouts = new PageLayouts(options);
  const writer = new SiteWriter(options);
  const draw = async (page: Page) => (await layouts.layOut(site.course, page)).html;
  const found = [site.diagnostics, layouts.findMissing(site), await writer.begin(site, { draw })];
  for (const page of site.pages) {
    const { html, faults } = await layouts.layOut(site.course, page);
    writer.writePage(page.path, html);
    found.push(faults);
    // Pagefind is still being fed, which needs the event loop.
    await setImmediate();
  }
  found.push(await writer.finish(site));
  return { site, diagnostics: tidyDiagnostics(found.flat()), files: writer.files };
}
