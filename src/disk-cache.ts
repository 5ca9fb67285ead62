/** Results kept between runs. Whatever goes wrong here only costs time: a value comes back whole, or not at all. */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { cacheFolder, cacheRoot, packageFingerprint } from "./cache-folder.ts";
import { hashOf, hashOfContent } from "./hash.ts";

export const A_MONTH = 30 * 24 * 3600 * 1000;
const SEAL_LENGTH = hashOf().length;
const COURSE_FOLDER = /^course-[0-9a-f]{20,24}$/;

/** Each entry is a file, so an interrupted run keeps what it finished. */
export class DiskCache {
  readonly #folder: string;

  /** Each `kind` has its own entries, so that one command never evicts another's. */
  constructor(courseDir: string, kind: "build" | "preview" | "check") {
    this.#folder = cacheFolder(courseDir, kind);
    quietly(() => mkdirSync(this.#folder, { recursive: true, mode: 0o700 }));
  }

  /** The value that this version of the package stored under `name`, with this very fingerprint. */
  get<Value>(name: string, fingerprint = ""): Value | undefined {
    return quietly(() => {
      const bytes = readFileSync(join(this.#folder, hashOf(name)));
      const body = bytes.subarray(SEAL_LENGTH);
      return bytes.toString("latin1", 0, SEAL_LENGTH) === seal(fingerprint, body) ? deserialize(body) : undefined;
    });
  }

  set(name: string, fingerprint: string, value: unknown): void {
    quietly(() => {
      const body = serialize(value);
      writeFileSync(join(this.#folder, hashOf(name)), Buffer.concat([Buffer.from(seal(fingerprint, body)), body]));
    });
  }

  /** Drops the other entries, but for those written within `sparedFor` ms, and any course's cache unused for a month. */
  keepOnly(names: Iterable<string>, sparedFor?: number): void {
    const kept = new Set([...names].map((name) => hashOf(name)));
    quietly(() => {
      for (const name of readdirSync(this.#folder).filter((name) => !kept.has(name))) {
        const file = join(this.#folder, name);
        if (sparedFor === undefined || ageOf(file) > sparedFor) rmSync(file);
      }
      utimesSync(dirname(this.#folder), new Date(), new Date());
      for (const course of readdirSync(cacheRoot()).filter((name) => COURSE_FOLDER.test(name))) {
        const folder = join(cacheRoot(), course);
        if (ageOf(folder) > A_MONTH) rmSync(folder, { recursive: true });
      }
    });
  }
}

/** What an entry starts with. It no longer matches once the entry is stale or damaged. */
function seal(fingerprint: string, body: Uint8Array): string {
  return hashOf(packageFingerprint(), fingerprint, hashOfContent(body));
}

function ageOf(path: string): number {
  return Date.now() - statSync(path).mtimeMs;
}

/** A cache only saves time, so whatever can't be read or written in it is passed over. */
function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
