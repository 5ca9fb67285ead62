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
  /** Throws Nunjucks's error for a fault in a template. It gives a promise only if one uses an asynchronous filter. */
  render(view: PageView): string | Promise<string>;
  /** A lesson with its styles and scripts but no page around it, for a layout of Eleventy's. */
  renderBare(view: PageView): string | Promise<string>;
  /** Whether `layout: name` in front matter names one of the project's templates. */
  has(name: string): boolean;
  /** Changes with any template. */
  fingerprint: string;
}

export type Filters = Record<string, (...args: unknown[]) => unknown>;

/** Gives an Eleventy project's filters. An asynchronous one takes a callback, as Nunjucks has it. */
export type LayoutFilters = () => { sync: Filters; async: Filters };

/** The name after each `|` of a template, and in each `{% filter %}`. */
const FILTER_NAME = /(?:\||\{%-?\s*filter\s)\s*([\w$]+)/g;

type Templates = Map<string, LoaderSource>;

export function createLayouts(projectLayoutsDir?: string, filtersOf?: LayoutFilters): Layouts {
  const builtInDir = packagePath("layouts");
  const builtIn = readTemplates(builtInDir);
  const own: Templates =
    projectLayoutsDir && projectLayoutsDir !== builtInDir ? readTemplates(projectLayoutsDir) : new Map();
  // The prefix lets a template extend the one that it replaces.
  const prefixed = [...builtIn].map(([name, source]) => [`default/${name}`, source] as const);
  const templates: Templates = new Map([...builtIn, ...prefixed, ...own]);

  const find = (name?: string): string | undefined => [name, `${name}.njk`].find((each) => name && own.has(each ?? ""));
  let environment: Environment | undefined;
  let isAsync = false;
  const render = (template: string, view: PageView): string | Promise<string> => {
    if (!environment) {
      environment = createEnvironment(templates);
      if (filtersOf) isAsync = addFilters(environment, own, filtersOf());
    }
    if (!isAsync) return environment.render(template, view);
    return new Promise((resolve, reject) => {
      environment?.render(template, view, (error, html) => (error ? reject(error) : resolve(html ?? "")));
    });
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

/** Adds the filters that the project's templates name, and tells whether any of them is asynchronous. */
function addFilters(environment: Environment, own: Templates, filters: ReturnType<LayoutFilters>): boolean {
  const names = new Set(
    [...own.values()].flatMap(({ src }) => [...src.matchAll(FILTER_NAME)].map(([, name = ""]) => name)),
  );
  let anyAsync = false;
  for (const name of names) {
    const isAsync = Object.hasOwn(filters.async, name);
    const filter = isAsync ? filters.async[name] : Object.hasOwn(filters.sync, name) && filters.sync[name];
    if (!filter) continue;
    anyAsync ||= isAsync;
    // Eleventy's filters find the page in `this`.
    const inContext = function (this: { ctx: Record<string, unknown> }, ...args: unknown[]) {
      return filter.apply(Object.assign(this, { page: this.ctx.page, eleventy: this.ctx.eleventy }), args);
    };
    environment.addFilter(name, inContext, isAsync);
  }
  return anyAsync;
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
