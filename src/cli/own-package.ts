/** How a project can depend on this package in a way that also works on another computer. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { packagePath } from "../package-files.ts";
import { isWithin } from "../paths.ts";

interface Manifest {
  name: string;
  version: string;
  description: string;
  files: string[];
  dependencies: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export const OWN_PACKAGE: Manifest = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));

/** What the `package.json` in a folder gives as this package's version or address. */
export function dependencyOf(dir: string): string | undefined {
  try {
    const { dependencies, devDependencies }: Partial<Manifest> = JSON.parse(
      readFileSync(join(dir, "package.json"), "utf8"),
    );
    return dependencies?.[OWN_PACKAGE.name] ?? devDependencies?.[OWN_PACKAGE.name];
  } catch {
    return undefined;
  }
}

/** Where this copy was installed from, by a project or by `npx`. */
export function ownOrigin(): string | undefined {
  const modules = dirname(packagePath(""));
  return basename(modules) === "node_modules" ? dependencyOf(dirname(modules)) : undefined;
}

/** The dependency, if another computer could install it. A path must stay inside `projectDir`. */
export function ifPortable(dependency: string | undefined, projectDir?: string): string | undefined {
  if (dependency === undefined || dependency.startsWith("git+file:")) return undefined;
  if (!/^(file:|link:|\.|\/)/.test(dependency)) return dependency;
  const inside = projectDir && isWithin(projectDir, resolve(projectDir, dependency.replace(/^\w+:/, "")));
  return inside ? dependency : undefined;
}

/** This package as `npm pack` would write it, and its path in a project. */
export async function packOwnCopy(): Promise<{ path: string; bytes: Buffer }> {
  const { create } = await import("tar");
  const { name, version, files } = OWN_PACKAGE;
  const entries = ["package.json", "LICENSE", "README.md", ...files].filter((path) => existsSync(packagePath(path)));
  const archive = create({ cwd: packagePath(""), prefix: "package", gzip: true, portable: true }, entries);
  return { path: `vendor/${name}-${version}.tgz`, bytes: await buffer(archive) };
}
