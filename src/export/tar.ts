/** The site as a `.tar.gz` whose bytes depend on the course alone: not on the time, the user or the folder. */
import { create } from "tar";
import { buildSite } from "./built-site.ts";
import type { Exporter } from "./job.ts";

/** Some tools warn of a file from 1970. */
const DATE = new Date("2000-01-01T00:00:00Z");
const READABLE_FILE = 0o100644;

export const exportTar: Exporter = async (job) => {
  const { folder, files } = await buildSite(job);
  const progress = job.step("Packing");
  let done = 0;
  // The prefix keeps a name that starts with `@` from being read as another archive to include.
  const paths = files.map((path) => `./${path}`);
  const archive = create(
    {
      cwd: folder,
      gzip: true,
      portable: true,
      strict: true,
      mtime: DATE,
      onWriteEntry(entry) {
        if (entry.stat) entry.stat.mode = READABLE_FILE;
        progress(++done, files.length);
      },
    },
    paths,
  );
  return new Map([[job.output, archive]]);
};
