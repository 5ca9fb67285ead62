/** Writes courses into temporary folders, and runs the built package on them as a user would. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { text } from "node:stream/consumers";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { packagePath } from "../../src/package-files.ts";

export type Files = Record<string, string | Uint8Array>;

export const COMMAND = packagePath("dist/cli/bin.js");
export const ELEVENTY = packagePath("node_modules/@11ty/eleventy/cmd.cjs");

const ROOT = realpathSync(mkdtempSync(join(tmpdir(), "doenet-test-")));
process.once("exit", () => rmSync(ROOT, { recursive: true, force: true }));
process.env.DOENET_CACHE_DIR = join(ROOT, "cache");

/** An empty folder that lasts until the tests end. */
export function temporaryFolder(): string {
  return mkdtempSync(join(ROOT, "project-"));
}

export function writeFiles(dir: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
}

/** Every file under a folder, with `/`, sorted. */
export function listFiles(dir: string): string[] {
  return (existsSync(dir) ? readdirSync(dir, { recursive: true, encoding: "utf8" }) : [])
    .filter((path) => statSync(join(dir, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

export async function runProgram(
  program: string,
  args: string[],
  { cwd, input, env }: RunOptions = {},
): Promise<Outcome> {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  child.stdin.end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr };
}

/** Runs `doenet-course` from `dist/`. */
export function runCommand(args: string[], options?: RunOptions): Promise<Outcome> {
  return runProgram(process.execPath, [COMMAND, ...args], options);
}

export interface Project {
  /** Holds `content/` and `_site/`. */
  dir: string;
  content: string;
  output: string;
  /** Adds or replaces files, by their paths from `content/`. */
  write(files: Files): void;
  /** A built file's text, by its path from `_site/`. A path that is empty or ends in `/` means its `index.html`. */
  read(path: string): string;
  /** Runs `doenet-course build`. Errors in the course are returned, not thrown. */
  build(...flags: string[]): Promise<{ status: number | null; diagnostics: Diagnostic[] }>;
}

/** A project whose `content/` holds `files`. A path that starts with `../` lies beside that folder. */
export function makeProject(files: Files): Project {
  const dir = temporaryFolder();
  const [content, output] = [join(dir, "content"), join(dir, "_site")];
  mkdirSync(content);
  writeFiles(content, files);
  return {
    dir,
    content,
    output,
    write: (more) => writeFiles(content, more),
    read: (path) => readFileSync(join(output, path, /(^|\/)$/.test(path) ? "index.html" : ""), "utf8"),
    async build(...flags) {
      const { status, stdout, stderr } = await runCommand(["build", "--format", "json", ...flags], { cwd: dir });
      if (!stdout) throw new Error(`The build crashed:\n${stderr}`);
      return { status, diagnostics: JSON.parse(stdout).diagnostics };
    },
  };
}

export async function buildProject(files: Files): Promise<Project & Awaited<ReturnType<Project["build"]>>> {
  const project = makeProject(files);
  return { ...project, ...(await project.build()) };
}

/** Lets `eleventy` run in a folder, with the starter's configuration unless it has its own, and nothing installed. */
export function linkPackage(dir: string, packageDir = packagePath("")): void {
  mkdirSync(join(dir, "node_modules"));
  symlinkSync(packageDir, join(dir, "node_modules/eleventy-plugin-doenet"), "junction");
  if (readdirSync(dir).some((name) => name.startsWith("eleventy.config."))) return;
  writeFiles(dir, { "eleventy.config.mjs": readFileSync(packagePath("starter/eleventy.config.mjs")) });
}

export interface LivePreview {
  /** Ends in a slash. */
  url: string;
  process: ChildProcess;
  /** All that it has printed so far. */
  log(): string;
  /** Presses Ctrl-C, and gives the exit status. */
  close(): Promise<number | null>;
}

/** Starts `doenet-course serve`, or `eleventy --serve` after `linkPackage`, on a free port. */
export function startPreview(cwd: string, args: string[] = [COMMAND, "serve"]): Promise<LivePreview> {
  const child = spawn(process.execPath, [...args, "--port=0"], { cwd, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(child, "close");
  const kill = () => child.kill();
  process.once("exit", kill);
  const close = async () => {
    process.off("exit", kill);
    child.kill("SIGINT");
    return (await ended)[0];
  };
  let log = "";
  return new Promise((resolve, reject) => {
    const listen = (chunk: Buffer) => {
      log += chunk;
      const url = log.match(/Server at (http:\/\/[\w.]+:\d+\/)/)?.[1];
      if (url) resolve({ url, process: child, log: () => log, close });
    };
    child.stdout.on("data", listen);
    child.stderr.on("data", listen);
    ended.then(() => reject(new Error(`The preview ended:\n${log}`)));
  });
}
