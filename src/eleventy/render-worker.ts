/**
 * A thread that fills the cache from the last lesson backwards, while the build renders from the first. They share
 * nothing else, so whatever happens here, the build gives the same result.
 */
import { workerData } from "node:worker_threads";
import { createCourseLoader, type LoadOptions } from "../course/load.ts";
import { DiskCache } from "./disk-cache.ts";
import { renderCached } from "./lesson-renderer.ts";

const { options, cacheFolder }: { options: LoadOptions; cacheFolder: string } = workerData;
const cache = new DiskCache(cacheFolder);
for (const lesson of createCourseLoader(options)().lessons.toReversed()) renderCached(lesson, cache);
