import type { Command } from "commander";

export function registerInit(program: Command): void {
  program
    .command("init")
    .description("start a new course; no file is overwritten")
    .argument("<dir>", 'the project\'s folder, or "." for this one')
    .action(async (dir: string) => {
      const { createProject } = await import("./new-project.ts");
      console.log(await createProject(dir));
    });
}
