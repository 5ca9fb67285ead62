/** The preview of the `serve` command, which Eleventy has no part in. */
import { join } from "node:path";
import DevServer from "@11ty/eleventy-dev-server";
import { PageLayouts } from "../build/page-layouts.ts";
import { buildSite, type Page, type Site, type SiteOptions } from "../build/site.ts";
import { SiteWriter } from "../build/site-writer.ts";
import { messageOf } from "../diagnostics/usage-error.ts";
import { scratchFolder } from "../scratch-folder.ts";
import { type Change, Preview } from "./preview.ts";
import { addHostOption, announceEdit, serverOptions } from "./server.ts";

/** Serves a live preview from a temporary folder, until the process ends. */
export async function serveCourse(
  course: Omit<SiteOptions, "output" | "preview">,
  { port, host }: { port: number; host?: string },
): Promise<void> {
  const options = { ...course, output: join(scratchFolder(), "site"), preview: true };
  const layouts = new PageLayouts(options);
  const writer = new SiteWriter(options);
  const preview = new Preview(options, layouts, writer, rebuild);
  addHostOption(DevServer);
  const server = DevServer.getServer("doenet-course", options.output, serverOptions(host));
  let site: Site | undefined;
  const waiting = new Set<Change>();

  async function build(): Promise<void> {
    await preview.beforeBuild();
    site = await buildSite(options, site);
    const missing = layouts.findMissing(site);
    const { changed, findings, noticesOf, scriptOf } = preview.update(site, missing);
    const { course } = site;
    const draw = async (page: Page) => (await layouts.layOut(course, page, { notices: noticesOf(page) })).html;
    const found = [site.diagnostics, missing, findings, await writer.begin(site, { pages: changed, draw })];
    for (const page of changed) {
      const { html, faults } = await layouts.layOut(course, page, { notices: noticesOf(page) });
      writer.writePage(page.path, html + scriptOf(page));
      found.push(faults);
    }
    found.push(await writer.finish(site));
    preview.changes.markWritten(changed.map(({ path }) => path));
    preview.afterBuild(site, found.flat());
  }

  /** Builds run one at a time, and all the changes that come during one share the next. */
  function rebuild(change: Change): void {
    const isScheduled = waiting.size > 0;
    waiting.add(change);
    if (isScheduled) return;
    building = building
      .then(async () => {
        const needsReload = waiting.has("other");
        waiting.clear();
        await build();
        if (needsReload) server.reload();
        else announceEdit(server);
      })
      .catch((error) => console.error(`The preview could not be updated: ${messageOf(error)}`));
  }

  let building = build();
  await building;
  server.serve(port);
}
