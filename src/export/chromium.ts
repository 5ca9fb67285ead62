import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { Browser, LaunchOptions } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge"];
const MAC_APPLICATIONS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

const INSTALL_HINT =
  "Install Chrome, Chromium or Edge, or run `npx playwright-core install chromium`. " +
  "If one is installed in an unusual place, set the environment variable CHROMIUM_PATH to its program file.";

export class ChromiumError extends Error {
  readonly hint: string = INSTALL_HINT;
}

/** The path of a Chromium-based browser. Throws a `ChromiumError` if there is none. */
export async function findChromium(env: NodeJS.ProcessEnv = process.env): Promise<string> {
  const chosen = env.CHROMIUM_PATH;
  if (chosen) {
    if (isProgram(chosen)) return chosen;
    throw new ChromiumError(`CHROMIUM_PATH names "${chosen}", which is not a program.`);
  }
  const installed = [...pathCandidates(env), ...usualPlaces(env)].find(isProgram);
  if (installed) return installed;

  const { chromium } = await import("playwright-core");
  if (isProgram(chromium.executablePath())) return chromium.executablePath();
  throw new ChromiumError("Chromium was not found.");
}

/** Starts a headless browser, which the caller closes. */
export async function launchChromium(options: LaunchOptions = {}): Promise<Browser> {
  const executablePath = await findChromium();
  const { chromium } = await import("playwright-core");
  try {
    return await chromium.launch({ executablePath, ...options, args: ["--disable-quic", ...(options.args ?? [])] });
  } catch (cause) {
    const reason = (cause instanceof Error ? cause.message : String(cause)).split("\n")[0];
    throw new ChromiumError(`The browser "${executablePath}" did not start: ${reason}`, { cause });
  }
}

function pathCandidates(env: NodeJS.ProcessEnv): string[] {
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  const ending = process.platform === "win32" ? ".exe" : "";
  return COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command + ending)));
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === "darwin") {
    const folders = ["/Applications", join(homedir(), "Applications")];
    return MAC_APPLICATIONS.flatMap((name) => folders.map((folder) => `${folder}/${name}.app/Contents/MacOS/${name}`));
  }
  if (process.platform === "win32") {
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter((each) => each !== undefined);
    return WINDOWS_PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  return ["/opt/google/chrome/chrome", "/opt/microsoft/msedge/msedge", "/snap/bin/chromium"];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
