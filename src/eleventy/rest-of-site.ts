/** The pages and files that the project makes itself, beside the course's. */
import { join, resolve } from "node:path";
import type { Site } from "../build/site.ts";
import { outputPathOf } from "../course/urls.ts";
import type { CoursePlace } from "./course-place.ts";

export class RestOfSite {
  /** By path from the site's output folder, to the absolute path of the source. */
  copies = new Map<string, string>();
  /** The URLs of each of the project's templates, by its absolute path. Absent until Eleventy has worked them out. */
  #templates?: Map<string, string[]>;
  #coursePages: string[] = [];
  readonly #place: CoursePlace;

  constructor(place: CoursePlace) {
    this.#place = place;
  }

  /** `urls` is Eleventy's map from input paths. A template with no page has the URL `false`. */
  setTemplates(urls: Record<string, (string | false)[]>, isOurs: (inputPath: string) => boolean, site: Site): void {
    const theirs = Object.entries(urls).filter(([inputPath]) => !isOurs(inputPath));
    const fromRoot = (url: string | false): string[] => (url ? [url.replace(/^\//, "")] : []);
    this.#templates = new Map(theirs.map(([inputPath, each]) => [resolve(inputPath), each.flatMap(fromRoot)]));
    // In a sub-folder, a lesson may name another by its address in the whole site.
    const { base } = this.#place;
    this.#coursePages = base ? site.pages.map((page) => base + ("view" in page ? page.view : page.lesson).url) : [];
  }

  /** The paths that the project writes within the course's output folder, from that folder. */
  get takenPaths(): Set<string> {
    const { base } = this.#place;
    const paths = [...[...(this.#templates?.values() ?? [])].flat().map(outputPathOf), ...this.copies.keys()];
    return new Set(paths.filter((path) => path.startsWith(base)).map((path) => path.slice(base.length)));
  }

  /** The URL of each target that the site has, as `SiteLinks` describes them. */
  find(targets: string[]): Record<string, string> | undefined {
    const templates = this.#templates;
    if (!templates) return undefined;
    const urls = [...[...templates.values()].flat(), ...this.copies.keys(), ...this.#coursePages];
    const byPath = new Map(urls.map((url) => [outputPathOf(url), url]));
    const urlOf = (target: string): string | undefined => {
      if (!target.startsWith("/")) return templates.get(resolve(this.#place.dir, target))?.[0];
      const url = target.slice(1);
      return (
        byPath.get(outputPathOf(url)) ??
        byPath.get(`${url}/index.html`) ??
        templates.get(join(this.#place.input, url))?.[0]
      );
    };
    return Object.fromEntries(targets.map((target) => [target, urlOf(target)]).filter(([, url]) => url !== undefined));
  }
}
