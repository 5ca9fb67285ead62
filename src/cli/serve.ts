import type { Command } from "commander";
import { courseArgument, wholeNumber } from "./options.ts";
import { openCourse } from "./project.ts";

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("preview a folder of Markdown, and follow each edit")
    .addArgument(courseArgument())
    .option("--port <number>", "the port to try first", wholeNumber(0, 65535), 8080)
    .option("--host <address>", "where to listen (default: this computer alone)")
    .action(async (dir: string, address: { port: number; host?: string }) => {
      // Exiting, unlike being killed, removes the temporary site.
      for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(0));
      const { serveCourse } = await import("../preview/serve.ts");
      await serveCourse(await openCourse(dir), address);
    });
}
