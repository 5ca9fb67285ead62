/** Renders views with the Nunjucks templates in the project's `layouts/`, or else in the package's. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import type { Environment, LoaderSource } from "nunjucks";
import { hashOf } from "../hash.ts";
import { packagePath } from "../package-files.ts";
import { assetUrl } from "./assets.ts";
import type { PageView } from "./view.ts";

export interface Layouts {
  /** Throws Nunjucks's error for a fault in a template. */
  render(view: PageView): string;
  /** A lesson with its styles and scripts but no page around it, for a layout of Eleventy's. */
  renderBare(view: PageView): string;
  /** Whether `layout: name` in front matter names one of the project's templates. */
  has(name: string): boolean;
  /** Changes with any template. */
  fingerprint: string;
}

type Templates = Map<string, LoaderSource>;

export function createLayouts(projectLayoutsDir?: string): Layouts {
  const builtInDir = packagePath("layouts");
  const builtIn = readTemplates(builtInDir);
  const own: Templates =
    projectLayoutsDir && projectLayoutsDir !== builtInDir ? readTemplates(projectLayoutsDir) : new Map();
  // The prefix lets a template extend the one that it replaces.
  const prefixed = [...builtIn].map(([name, source]) => [`default/${name}`, source] as const);
  const templates: Templates = new Map([...builtIn, ...prefixed, ...own]);

  const find = (name?: string): string | undefined => [name, `${name}.njk`].find((each) => name && own.has(each ?? ""));
  let environment: Environment | undefined;
  const render = (template: string, view: PageView): string => {
    environment ??= createEnvironment(templates);
    return environment.render(template, view);
  };
  return {
    fingerprint: hashOf([...templates].map(([name, { src }]) => [name, src])),
    has: (name) => find(name) !== undefined,
    render: (view) => render(find(view.layout) ?? `${view.kind}.njk`, view),
    renderBare(view) {
      const stylesheets = view.stylesheets.with(0, view.root + assetUrl("theme", "content"));
      return render("bare.njk", { ...view, stylesheets });
    },
  };
}

function readTemplates(dir: string): Templates {
  const templates: Templates = new Map();
  if (!existsSync(dir) || !statSync(dir).isDirectory()) return templates;
  for (const name of readdirSync(dir, { recursive: true, encoding: "utf8" }).sort()) {
    const path = join(dir, name);
    if (!name.endsWith(".njk") || !statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    const src = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    templates.set(name.replaceAll(sep, "/"), { src, path, noCache: false });
  }
  return templates;
}

/** Nunjucks is loaded on first use, since a build in which nothing changed renders nothing. */
function createEnvironment(templates: Templates): Environment {
  const nunjucks: typeof import("nunjucks") = createRequire(import.meta.url)("nunjucks");
  const loader = { getSource: (name: string) => templates.get(name) as LoaderSource };
  const environment = new nunjucks.Environment(loader, { autoescape: true, trimBlocks: true, lstripBlocks: true });
  // Left to compile an included template late, Nunjucks throws its syntax error on a later tick, where nothing catches it.
  const getTemplate: (name: string, eagerCompile: boolean, ...rest: never[]) => unknown = environment.getTemplate;
  return Object.assign(environment, {
    getTemplate: (name: string, second: unknown, ...rest: never[]) =>
      getTemplate.call(environment, name, true, ...(typeof second === "function" ? [second as never] : rest)),
  });
}
