/** Writes an export's files so that a failure or an interruption leaves what was there before. */
import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { placeOfPath } from "../build/locations.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { isWithin, realPath } from "../paths.ts";
import { type FileKind, whyAnotherKind } from "./file-kinds.ts";

export type Content = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const EXPORT_ENDINGS = [".zip", ".imscc", ".gz", ".tgz", ".pdf"];

export function refuseOutput(file: string, reason: string, hint: string): never {
  throw new UsageError(diagnose("output-refused", placeOfPath(file), `"${placeOfPath(file).file}" ${reason}.`, hint));
}

/** Throws, before any long work, unless an export may take this name. */
export function checkOutputFile(courseDir: string, file: string, kind: FileKind, example: string): void {
  const found = statSync(file, { throwIfNoEntry: false });
  const hint = `Name a file of its own, as in "${example}".`;
  if (found?.isDirectory() || /[/\\]$/.test(file)) refuseOutput(file, "is a folder", hint);
  if (found && !found.isFile()) refuseOutput(file, "is not a plain file", hint);
  const mayBeSource = found && !EXPORT_ENDINGS.includes(extname(file).toLowerCase());
  if (mayBeSource && isWithin(realPath(courseDir), realPath(file))) refuseOutput(file, "is a file of the course", hint);
  const reason = found && whyAnotherKind(file, kind);
  if (reason) refuseOutput(file, reason, `${hint} To use this name, delete the file first.`);
}

/** Each file is written beside its place, and none takes its place until all are on the disk. */
export async function replaceFiles(files: Map<string, Content>): Promise<void> {
  const drafts = new Map<string, string>();
  const discard = (): void => {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  };
  process.once("exit", discard);
  try {
    for (const [file, content] of files) {
      const target = realPath(file);
      mkdirSync(dirname(target), { recursive: true });
      const draft = join(dirname(target), `.doenet-export-${randomUUID()}`);
      const descriptor = openSync(draft, "wx");
      drafts.set(draft, target);
      await fill(descriptor, content);
    }
    for (const [draft, target] of drafts) renameSync(draft, target);
  } finally {
    process.off("exit", discard);
    discard();
  }
}

async function fill(descriptor: number, content: Content): Promise<void> {
  try {
    for await (const piece of content) writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
