// Makes a clone ready to run: installs and builds what is missing or stale. With --chromium, finds or installs that too.
// It runs before anything is installed, so it is plain JavaScript and imports only Node.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BUILT_FROM = "dist/.built-from";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

if (!isInstalled())
  must(npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"), "Installing failed.");

const sources = hashOfSources();
if (!existsSync(BUILT_FROM) || readFileSync(BUILT_FROM, "utf8") !== sources) {
  must(npm("run", "build"), "Building failed.");
  writeFileSync(BUILT_FROM, sources);
}

if (process.argv.includes("--chromium") && !(await hasChromium())) {
  installWithApt("chromium");
  if (!(await hasChromium())) run(process.execPath, ["node_modules/playwright-core/cli.js", "install", "chromium"]);
  must(
    await hasChromium(),
    "The tests need Chromium or Chrome, and it could not be installed. Install it and run them again.",
  );
}

// The tests print Chinese text, and a bare system has no font for it.
if (process.argv.includes("--chromium") && lacksChineseFont()) installWithApt("fonts-wqy-microhei");

function lacksChineseFont() {
  const { status, stdout } = spawnSync("fc-list", [":lang=zh"], { encoding: "utf8" });
  return status === 0 && stdout.trim() === "";
}

function isInstalled() {
  const read = (file) => JSON.parse(readFileSync(file, "utf8"));
  return Object.entries(read("package-lock.json").packages).every(([folder, { version, optional }]) => {
    if (folder === "" || optional) return true;
    const manifest = join(folder, "package.json");
    return existsSync(manifest) && read(manifest).version === version;
  });
}

function hashOfSources() {
  const inFolders = ["src", "scripts", "layouts"]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  const hash = createHash("sha256");
  for (const file of ["package-lock.json", "tsconfig.json", "tsconfig.build.json", ...inFolders.sort()]) {
    if (statSync(file).isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

async function hasChromium() {
  const { findChromium } = await import("../dist/export/chromium.js");
  return findChromium().then(Boolean, () => false);
}

/** Only where it needs no password. Ubuntu's package is left alone: it is a snap, which can't read temporary folders. */
function installWithApt(name) {
  if (!existsSync("/usr/bin/apt-get") || /ubuntu/i.test(readFileSync("/etc/os-release", "utf8"))) return;
  const [program, ...prefix] = process.getuid() === 0 ? ["env"] : ["sudo", "-n", "env"];
  const apt = (...args) => run(program, [...prefix, "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args]);
  apt("update");
  apt("install", "-y", "--no-install-recommends", name);
}

function npm(...args) {
  // On Windows npm is a batch file, which only a shell can start.
  return process.platform === "win32" ? run(`npm ${args.join(" ")}`, [], { shell: true }) : run("npm", args);
}

function run(program, args, options = {}) {
  return spawnSync(program, args, { stdio: "inherit", ...options }).status === 0;
}

function must(succeeded, message) {
  if (succeeded) return;
  console.error(message);
  process.exit(1);
}
