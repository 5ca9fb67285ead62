/** What an Eleventy project adds to the build of its course. The plugin provides it, to itself and to the commands. */
import type { LessonDefaults } from "../course/folder/settings/defaults.ts";
import type { CourseFolder } from "../course/folder/types.ts";
import type { SiteLinks } from "../course/resolve/site-links.ts";
import type { LayoutFilters } from "../site/layouts.ts";
import type { PluginOptions } from "./options.ts";

export interface ProjectSettings extends Pick<PluginOptions, "markdownPlugins"> {
  /** The folder of templates that replace the theme's, or `false` for none. By default, the project's `layouts`. */
  layoutsDir?: string | false;
  filters?: LayoutFilters;
  /** Front matter from outside the lessons, by each lesson's path. Each place's `file` is absolute. */
  findDefaults?(folder: CourseFolder): Promise<Map<string, LessonDefaults>>;
  site?: {
    /** The course's URL in the site. */
    base: string;
    /** What the site has at these targets, or nothing while that is not yet known. */
    find(targets: string[]): Promise<SiteLinks["urls"] | undefined>;
    leftOut?: boolean;
  };
}

/** A command emits this on Eleventy's configuration, with a function. The plugin calls that with its `ProjectCourse`. */
export const PROJECT_EVENT = "doenet.project";

export interface ProjectCourse extends ProjectSettings {
  /** Absolute. */
  dir: string;
}
