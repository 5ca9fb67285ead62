/** Results kept between builds. Whatever goes wrong here only costs time: a value comes back whole, or not at all. */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { cacheRoot, digest, packageFingerprint, quietly } from "./cache-folder.ts";

const SEAL_LENGTH = digest().length;
const UNUSED_FOR = 30 * 24 * 3600 * 1000;

export class DiskCache {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
    quietly(() => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  }

  /** The value that was stored under `name` with this very fingerprint. */
  get<Value>(name: string, fingerprint: string): Value | undefined {
    return quietly(() => {
      const bytes = readFileSync(join(this.folder, digest(name)));
      const body = bytes.subarray(SEAL_LENGTH);
      return bytes.toString("latin1", 0, SEAL_LENGTH) === seal(fingerprint, body) ? deserialize(body) : undefined;
    });
  }

  set(name: string, fingerprint: string, value: unknown): void {
    quietly(() => {
      const body = serialize(value);
      writeFileSync(join(this.folder, digest(name)), Buffer.concat([Buffer.from(seal(fingerprint, body)), body]));
    });
  }

  /** Drops every other entry, and the caches of courses that nobody has built for a month. */
  keepOnly(names: string[]): void {
    const kept = new Set(names.map((name) => digest(name)));
    quietly(() => {
      for (const file of readdirSync(this.folder)) if (!kept.has(file)) rmSync(join(this.folder, file));
      utimesSync(dirname(this.folder), new Date(), new Date());
      for (const course of readdirSync(cacheRoot()).filter((name) => /^course-[0-9a-f]{24}$/.test(name))) {
        const folder = join(cacheRoot(), course);
        if (Date.now() - statSync(folder).mtimeMs > UNUSED_FOR) rmSync(folder, { recursive: true });
      }
    });
  }
}

/** Diagnostics name files from the working directory, so that is part of every result. */
function seal(fingerprint: string, body: Uint8Array): string {
  return digest(packageFingerprint(), process.cwd(), fingerprint, `${crc32(body)}`);
}
