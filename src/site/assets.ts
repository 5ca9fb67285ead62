/** The scripts, styles and fonts that the package's build left in `dist/assets/`. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { packagePath } from "../package-files.ts";

export const ASSETS_FOLDER = "doenet-assets/";

type Bundle = "theme" | "diagrams" | "client" | "viewer";

const manifests = new Map<Bundle, Record<string, string>>();

/** The URL, from the site's root, of one of a bundle's entry points. */
export function assetUrl(bundle: Bundle, entry: string): string {
  const manifest = manifests.get(bundle) ?? JSON.parse(readFileSync(packagePath(`dist/assets/${bundle}.json`), "utf8"));
  manifests.set(bundle, manifest);
  return ASSETS_FOLDER + manifest[entry];
}

/** Every file of a bundle, with the URL to copy it to. */
export function assetFiles(bundle: Bundle): { url: string; from: string }[] {
  const assets = packagePath("dist/assets");
  return readdirSync(join(assets, bundle), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((from) => ({ url: ASSETS_FOLDER + relative(assets, from).replaceAll(sep, "/"), from }));
}
