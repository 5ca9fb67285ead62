/** Makes a project from `starter/`, adding only the files that are not there yet. */
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { notFound } from "../eleventy/locations.ts";
import { packagePath } from "../package-files.ts";
import { dependencyOf, ifPortable, OWN_PACKAGE, ownOrigin, packOwnCopy } from "./own-package.ts";

const CONFIG = "eleventy.config.mjs";
const OTHER_CONFIGS = [".eleventy.js", "eleventy.config.js", "eleventy.config.cjs"];
const ELEVENTY = "@11ty/eleventy";

/** Returns what to tell the user. */
export async function createProject(dir: string): Promise<string> {
  if (existsSync(dir) && !statSync(dir).isDirectory()) {
    throw notFound(dir, `"${dir}" is a file, not a folder.`, "Name a folder for the course. It need not exist yet.");
  }
  const lines: string[] = [];
  const add = (path: string, content: () => string | Uint8Array): void => {
    const file = join(dir, path);
    const exists = lstatSync(file, { throwIfNoEntry: false }) !== undefined;
    lines.push(`  ${exists ? "kept   " : "created"}  ${path}`);
    if (exists) return;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content(), { flag: "wx" });
  };

  const otherConfig = OTHER_CONFIGS.find((name) => existsSync(join(dir, name)));
  for (const [path, source] of starterFiles()) {
    if (path !== CONFIG || !otherConfig) add(path, () => readFileSync(source));
  }

  // The package is on no registry, so a project that GitHub is to build needs its address or a copy of it.
  const declared = dependencyOf(dir);
  let dependency = ifPortable(declared, dir) ?? ifPortable(ownOrigin());
  if (!dependency) {
    const { path, bytes } = await packOwnCopy();
    add(path, () => bytes);
    dependency = `file:${path}`;
  }
  const hadManifest = existsSync(join(dir, "package.json"));
  add("package.json", () => manifestFor(dependency));

  const install = `npm install ${dependency.startsWith("file:") ? `./${dependency.slice(5)}` : `${OWN_PACKAGE.name}@${dependency}`}`;
  const installed = declared !== undefined && existsSync(join(dir, "node_modules", ELEVENTY));
  const mustDeclare = hadManifest && declared !== dependency;
  const steps = [
    ...(resolve(dir) === process.cwd() ? [] : [`cd ${/^[\w./-]+$/.test(dir) ? dir : `"${dir}"`}`]),
    ...(installed ? [] : [mustDeclare ? install : "npm install"]),
    "npx eleventy --serve",
  ];
  lines.push("", "To preview the course, run:", "", ...steps.map((step) => `  ${step}`));
  if (installed && mustDeclare) {
    lines.push("", "The package was installed from a place on this computer. Before you publish on GitHub, run:");
    lines.push("", `  ${install}`);
  }
  if (otherConfig) {
    lines.push(
      "",
      `First make ${otherConfig} do what this does:`,
      "",
      readFileSync(packagePath(`starter/${CONFIG}`), "utf8"),
    );
  }
  return lines.join("\n");
}

/** From each path in the project to its source. npm leaves a file named `.gitignore` out of a package. */
function starterFiles(): [string, string][] {
  const starter = packagePath("starter");
  return readdirSync(starter, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(starter, path)).isFile())
    .sort()
    .map((path) => [path === "gitignore" ? ".gitignore" : path.replaceAll(sep, "/"), join(starter, path)]);
}

function manifestFor(dependency: string): string {
  const manifest = {
    private: true,
    type: "module",
    scripts: { start: "eleventy --serve", build: "eleventy", check: "doenet-course check" },
    dependencies: { [ELEVENTY]: OWN_PACKAGE.dependencies[ELEVENTY], [OWN_PACKAGE.name]: dependency },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
