/**
 * Runs every `*.test.ts` under `tests/`, or the given files and folders. Node 20 expands no globs.
 * `--quick` leaves out the slow files. Any other `--option=value` goes to Node, such as `--test-name-pattern=alias`.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** The helpers that start a browser, another process or the Doenet engine. */
const SLOW_HELPER =
  /\b(?:launchBrowser|runCommand|runProgram|makeProject|buildProject|startPreview|soundText|ActivityCore)\b|support\/(?:engine|questions)\.ts/;
/** An import from the test's own folder. */
const SIBLING_IMPORT = /from "(\.\/[^"]+\.ts)"/g;

/** The test files at a path, which may be a file or a folder. */
function testsAt(path: string): string[] {
  if (!existsSync(path)) stop(`There is no file or folder "${path}".`);
  if (statSync(path).isFile()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(".test.ts")).map((name) => join(path, name));
}

/** Whether a test, or a helper beside it, uses one of the slow helpers. */
function isSlow(file: string): boolean {
  const source = readFileSync(file, "utf8");
  const siblings = [...source.matchAll(SIBLING_IMPORT)].map(([, path = ""]) => join(dirname(file), path));
  const helpers = siblings.filter((path) => existsSync(path)).map((path) => readFileSync(path, "utf8"));
  return [source, ...helpers].some((text) => SLOW_HELPER.test(text));
}

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

const args = process.argv.slice(2);
const paths = args.filter((arg) => !arg.startsWith("--"));
const nodeOptions = args.filter((arg) => arg.startsWith("--") && arg !== "--quick");
const files = (paths.length > 0 ? paths : ["tests"])
  .flatMap(testsAt)
  .filter((file) => !(args.includes("--quick") && isSlow(file)));
// Given no file, Node would look for tests by itself.
if (files.length === 0) stop("There are no such tests.");

const options = ["--import", "tsx", "--test", "--test-concurrency=2", "--test-reporter=spec", ...nodeOptions];
process.exitCode = spawnSync(process.execPath, [...options, ...files], { stdio: "inherit" }).status ?? 1;
