import type { Command } from "commander";
import { locateCourse } from "../build/locations.ts";
import { courseArgument, wholeNumber } from "./options.ts";

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("preview a folder of Markdown, and follow each edit")
    .addArgument(courseArgument())
    .option("--port <number>", "the port to try first", wholeNumber(0, 65535), 8080)
    .action(async (dir: string, { port }: { port: number }) => {
      // Exiting, unlike being killed, removes the temporary site.
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(0));
      const { serveCourse } = await import("../preview/serve.ts");
      await serveCourse(locateCourse(dir), port);
    });
}
