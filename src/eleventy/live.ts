/** Joins a preview to Eleventy's `--watch` and `--serve`. */
import type { PageLayouts } from "../build/page-layouts.ts";
import type { SiteOptions } from "../build/site.ts";
import type { SiteWriter } from "../build/site-writer.ts";
import { Preview } from "../preview/preview.ts";
import { setUpServer } from "./dev-server.ts";
import type { EleventyConfig } from "./eleventy-config.ts";
import { RebuildSignal } from "./rebuild-signal.ts";

/** Starts a preview that lasts until Eleventy loads its configuration again. */
export function startLive(
  config: EleventyConfig,
  options: SiteOptions & { host?: string },
  layouts: PageLayouts,
  writer: SiteWriter,
) {
  setUpServer(config, options.host);
  const signal = new RebuildSignal(config);
  const preview = new Preview(options, layouts, writer, (change) => signal.send(change));
  config.on("eleventy.reset", () => {
    preview.close();
    signal.close();
  });
  return {
    preview,
    async beforeBuild(): Promise<void> {
      await preview.beforeBuild();
      if (!signal.causedBuildAlone) preview.changes.forget();
    },
  };
}
