/** Names what the browser keeps for one learner in one item of an LMS, and keeps a copy of the scores there. */
import type { Standing } from "./lms.ts";
import { pathsOfUploads, withoutRevision } from "./moodle.ts";
import { idOf } from "./suspend-data.ts";

/** Storage may be blocked or full. */
export function ifAllowed<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export class PackageStorage {
  /** Made at the first launch. From then on the LMS remembers it, so it outlives a change of address, title or id. */
  readonly name: string;
  readonly learner: string;
  readonly #firstName: string;
  readonly #path: string;

  /** `path` is the launch page's. It sets apart two uploads of one package, which have the same id. */
  constructor(packageId: string, path: string, learner: string, remembered?: string) {
    this.#firstName = idOf(withoutRevision(path), packageId);
    this.#path = path;
    this.name = remembered ?? this.#firstName;
    this.learner = learner;
  }

  /**
   * Other names that this work may be under. This browser may have made one before another computer gave the LMS its
   * own, and version 0.1.0 named the work by the package's folder.
   */
  get earlierNames(): string[] {
    const folders = pathsOfUploads(this.#path).map((path) => path.slice(0, path.lastIndexOf("/") + 1));
    return [this.#firstName, ...folders].filter((name) => name !== this.name);
  }

  /** The scores as any window last kept them, in the format of `suspend_data`. */
  get scores(): string {
    return read(this.key("scores"));
  }

  /** The scores that were kept under earlier names. */
  get earlierScores(): string[] {
    const unsent = pathsOfUploads(this.#path).map((path) => this.key("unsent", path));
    return [this.key("scores", this.#firstName), ...unsent].map(read).filter(Boolean);
  }

  /** They stay even when the LMS says that it has them, since that may be untrue. False if the browser refuses. */
  keepScores(text: string): boolean {
    ifAllowed(() => localStorage.setItem(this.key("scores"), text));
    return this.scores === text;
  }

  /**
   * While a commit is in doubt, what the LMS held before it. The tab keeps this, because an LMS can reload the package
   * under the same API, which then answers from its memory and not from its server.
   */
  get standingBeforeDoubt(): Standing | undefined {
    return ifAllowed(() => JSON.parse(sessionStorage.getItem(this.key("doubt")) ?? "null")) ?? undefined;
  }

  set standingBeforeDoubt(standing: Standing | undefined) {
    ifAllowed(() => sessionStorage.setItem(this.key("doubt"), JSON.stringify(standing ?? null)));
  }

  /** The key in the browser's storage for one kind of data. */
  key(kind: string, name = this.name): string {
    return `doenet-${kind} ${JSON.stringify([name, this.learner])}`;
  }
}

function read(key: string): string {
  return ifAllowed(() => localStorage.getItem(key)) ?? "";
}
