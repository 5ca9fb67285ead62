/**
 * What Eleventy's data files say about publishing a lesson. The course must know it before Eleventy's own cascade
 * runs, since it decides which pages there are and where.
 */
import { existsSync, readdirSync } from "node:fs";
import { join, posix, relative, resolve, sep } from "node:path";
import type { LessonDefaults } from "../course/folder/settings/defaults.ts";
import type { CourseFolder, MarkdownFile } from "../course/folder/types.ts";
import { isWithin, realPath } from "../paths.ts";
import { dataOfFile } from "./front-matter.ts";
import { createFileSlug, createTemplateData, type Data, importFromEleventy, type Running } from "./internals.ts";

const KEYS = ["draft", "release", "solutions", "permalink"] as const;
const TEMPLATE_SYNTAX = /\{[{%]/;

/** A source of data, and where a fault in it is reported. */
interface Layer {
  file: string;
  data: Data;
}

type TemplateData = Awaited<ReturnType<typeof createTemplateData>>;
type Render = (data: Data) => Promise<string>;

function isPublishedByItself(lesson: MarkdownFile | undefined): boolean {
  const { published, publish } = lesson?.frontMatter.other ?? {};
  return (published ?? publish) === true;
}

/** Serves one build. */
export class DirectoryData {
  readonly #running: Running;
  readonly #reader: TemplateData;
  readonly #base: string;
  readonly #layers = new Map<string, Layer | undefined>();
  readonly #templates = new Map<string, Render>();
  #globalLayers: Layer[] = [];

  private constructor(running: Running, reader: TemplateData, base: string) {
    this.#running = running;
    this.#reader = reader;
    this.#base = base;
  }

  /** `base` is the course's URL in the site. */
  static async open(running: Running, base: string): Promise<DirectoryData> {
    const opened = new DirectoryData(running, await createTemplateData(running), base);
    // Global data may fetch from the network, so it is read only if it computes something. Its plain values don't
    // count: a site's `release` may well be a version number.
    const { globalData, directories } = running.templateConfig.getConfig();
    const names = [...Object.keys(globalData), ...(existsSync(directories.data) ? readdirSync(directories.data) : [])];
    if (names.some((name) => name.startsWith("eleventyComputed"))) {
      const { eleventyComputed } = await opened.#reader.getGlobalData();
      opened.#globalLayers = [{ file: resolve(directories.data), data: { eleventyComputed } }];
    }
    return opened;
  }

  /** The defaults of each lesson that has any, by its path. */
  async ofLessons({ dir, markdownFiles }: CourseFolder): Promise<Map<string, LessonDefaults>> {
    const all = new Map<string, LessonDefaults>();
    // The working directory is a real path, and a command may have reached the course through a link.
    const folder = isWithin(process.cwd(), dir) ? dir : realPath(dir);
    for (const lesson of markdownFiles.values()) {
      const defaults = await this.ofFile(join(folder, lesson.path), lesson);
      if (Object.keys(defaults).length > 0) all.set(lesson.path, defaults);
    }
    return all;
  }

  /** The same for any file, by its absolute path. */
  async ofFile(file: string, lesson?: MarkdownFile): Promise<LessonDefaults> {
    const inputPath = `./${relative(process.cwd(), file).replaceAll(sep, "/")}`;
    const layers = [...this.#globalLayers, ...(await this.#layersOf(inputPath))];
    const defaults: LessonDefaults = {};
    // As in front matter, the words of Jekyll and Obsidian count.
    const unpublished = layers.findLast(({ data }) => (data.published ?? data.publish) !== undefined);
    if (
      unpublished &&
      (unpublished.data.published ?? unpublished.data.publish) === false &&
      !isPublishedByItself(lesson)
    )
      defaults.draft = { value: true, place: { file: unpublished.file, line: 1 } };
    for (const key of KEYS) {
      const plain = layers.findLast(({ data }) => data[key] !== undefined);
      if (plain) defaults[key] = { value: plain.data[key], place: { file: plain.file, line: 1 } };
      if (!lesson) continue;
      const computed = layers.findLast(({ data }) => Object(data.eleventyComputed)[key] !== undefined);
      const source = computed ?? plain;
      if (!source) continue;
      const given = computed ? Object(computed.data.eleventyComputed)[key] : source.data[key];
      const value = await this.#evaluate(given, () => this.#cascadeOf(inputPath, lesson, layers));
      const place = { file: source.file, line: 1 };
      // A computed value that only hands on a missing one sets nothing.
      if (computed && (value === undefined || value === null || value === "")) continue;
      defaults[key] = { value: key === "permalink" ? this.#fromCourseRoot(value) : value, place };
      // A lesson's own permalink would overrule this default, but in Eleventy a computed `false` takes its page away.
      if (computed && key === "permalink" && value === false && key in lesson.frontMatter.lines)
        defaults.draft = { value: true, place };
    }
    return defaults;
  }

  async #layersOf(inputPath: string): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const path of await this.#reader.getLocalDataPaths(inputPath)) {
      if (!this.#layers.has(path)) {
        const data = this.#reader.exists(path) ? await this.#reader.combineLocalData([path]) : undefined;
        this.#layers.set(path, data && { file: resolve(path), data });
      }
      const layer = this.#layers.get(path);
      if (layer) layers.push(layer);
    }
    return layers;
  }

  /** What a function or a template in a data file may read. Collections don't exist yet. */
  async #cascadeOf(inputPath: string, lesson: MarkdownFile, layers: Layer[]): Promise<Data> {
    const slug = await createFileSlug(inputPath, this.#running);
    const own = dataOfFile(lesson, resolve(inputPath));
    const data: Data = Object.assign({}, await this.#reader.getGlobalData(), ...layers.map(({ data }) => data), own);
    const stem = slug.getFullPathWithoutExtension();
    const page = {
      inputPath,
      fileSlug: slug.getSlug(),
      filePathStem: stem,
      outputFileExtension: "html",
      date: own.date,
    };
    // A permalink that is still a template is not yet a value.
    data.permalink = await this.#evaluate(data.permalink, async () => ({ ...data, page }));
    return { ...data, page };
  }

  /** Runs a function, or renders a string in the template language of Markdown files. */
  async #evaluate(given: unknown, cascade: () => Promise<Data>): Promise<unknown> {
    if (typeof given === "function") return this.#call(given, await cascade());
    if (typeof given !== "string" || !TEMPLATE_SYNTAX.test(given)) return given;
    const render = this.#templates.get(given) ?? (await this.#compile(given));
    this.#templates.set(given, render);
    const text = (await render(await cascade())).trim();
    return text === "false" ? false : text;
  }

  #call(given: unknown, data: Data): unknown {
    const { javascriptFunctions } = this.#running.templateConfig.getConfig();
    return (given as (data: Data) => unknown).call({ ...javascriptFunctions }, data);
  }

  async #compile(text: string): Promise<Render> {
    type RenderPlugin = { String(text: string, language: string, options: Running): Promise<Render> };
    const { RenderPlugin } = await importFromEleventy<{ RenderPlugin: RenderPlugin }>("Eleventy.js");
    const language = this.#running.templateConfig.getConfig().markdownTemplateEngine || "liquid";
    return RenderPlugin.String(text, language, { ...this.#running });
  }

  /** Eleventy's permalinks start from the site's root, and a lesson's from the course's. */
  #fromCourseRoot(permalink: unknown): unknown {
    if (typeof permalink !== "string") return permalink;
    const rooted = posix.join("/", permalink);
    return this.#base && rooted.startsWith(`/${this.#base}`) ? rooted.slice(this.#base.length) : permalink;
  }
}
