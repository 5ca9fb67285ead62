/** Makes a project from `starter/`, adding only the files and the scripts that are not there yet. */
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { DEFAULT_OUTPUT, notFound } from "../build/locations.ts";
import { packagePath } from "../package-files.ts";
import { dependencyOf, ifPortable, OWN_PACKAGE, ownOrigin, packOwnCopy } from "./own-package.ts";
import { addScripts, SCRIPTS, type ScriptChanges } from "./project-scripts.ts";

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
  const { added, missing } = hadManifest ? addScripts(join(dir, "package.json")) : { added: [], missing: [] };
  if (added.length > 0) lines.push(`  changed  package.json (added the scripts ${added.join(", ")})`);
  else add("package.json", () => manifestFor(dependency));

  const installed = declared !== undefined && existsSync(join(dir, "node_modules", ELEVENTY));
  const undeclared = hadManifest && declared !== dependency ? dependency : undefined;
  const advice = adviceFor(dir, { installed, undeclared, otherConfig, missing });
  return [lines.join("\n"), ...advice, ...adviceOnIgnoring(dir)].join("\n\n");
}

/** A `.gitignore` that was there before may let `git add .` take in the installed packages and the built site. */
function adviceOnIgnoring(dir: string): string[] {
  const file = join(dir, ".gitignore");
  const ignored = statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : "";
  const missing = ["node_modules", DEFAULT_OUTPUT].filter((name) => !ignored.includes(name));
  return missing.length > 0
    ? ["Add these lines to your .gitignore:", missing.map((name) => `  ${name}`).join("\n")]
    : [];
}

interface Situation {
  installed: boolean;
  /** The dependency that the project should have, where we could not write it. */
  undeclared?: string;
  otherConfig?: string;
  missing: ScriptChanges["missing"];
}

function adviceFor(dir: string, { installed, undeclared, otherConfig, missing }: Situation): string[] {
  const source = undeclared?.startsWith("file:")
    ? undeclared.replace("file:", "./")
    : `${OWN_PACKAGE.name}@${undeclared}`;
  const install = undeclared ? `  npm install ${source}` : "  npm install";
  const steps = installed ? [] : [install];
  if (resolve(dir) !== process.cwd()) steps.unshift(`  cd ${/^[\w./-]+$/.test(dir) ? dir : `"${dir}"`}`);

  steps.push(missing.includes("start") ? `  npx ${SCRIPTS.start}` : "  npm start");

  const advice = ["To preview the course, run:", steps.join("\n")];
  if (missing.length > 0) {
    const wanted = missing.map((name) => `  "${name}": "${SCRIPTS[name]}"`).join(",\n");
    advice.push(
      "These scripts were not put in your package.json. The manual and the GitHub workflow expect them:",
      wanted,
    );
  }
  if (installed && undeclared) {
    advice.push("The package was installed from a place on this computer. Before you publish on GitHub, run:", install);
  }
  if (otherConfig) {
    advice.push(`First make ${otherConfig} do what this does:`, readFileSync(packagePath(`starter/${CONFIG}`), "utf8"));
  }
  return advice;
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
    scripts: SCRIPTS,
    dependencies: { [ELEVENTY]: OWN_PACKAGE.dependencies[ELEVENTY], [OWN_PACKAGE.name]: dependency },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
