/** The SCORM 1.2 and SCORM 2004 run-time APIs behind one interface. */
import type { ScormVersion } from "../../export/lms/launch-data.ts";

type Api = Record<string, (...args: string[]) => unknown>;

export interface Standing {
  /** From 0 to 1. Absent until there is credit, so that opening a course puts no zero in the gradebook. */
  score?: number;
  completed: boolean;
  passed: boolean;
}

const DIALECTS = {
  "1.2": {
    api: "API",
    calls: { start: "LMSInitialize", get: "LMSGetValue", set: "LMSSetValue", commit: "LMSCommit", end: "LMSFinish" },
    core: "cmi.core.",
    learner: "cmi.core.student_id",
    location: "cmi.core.lesson_location",
  },
  "2004": {
    api: "API_1484_11",
    calls: { start: "Initialize", get: "GetValue", set: "SetValue", commit: "Commit", end: "Terminate" },
    core: "cmi.",
    learner: "cmi.learner_id",
    location: "cmi.location",
  },
} as const;

/** Too little to show in a gradebook, and enough for an API to take a score as changed. */
const HAIR = 1e-7;

/** Looks in each frame around this one, and then around the window that opened them. */
export function findApi(start: Window, version: ScormVersion): Api | undefined {
  const around = (frame: Window): Window[] => (frame.parent === frame ? [frame] : [frame, ...around(frame.parent)]);
  const frames = around(start);
  const opener: Window | null = frames.at(-1)?.opener;
  for (const frame of [...frames, ...(opener?.parent ? around(opener) : [])]) {
    try {
      const api = (frame as unknown as Record<string, Api | undefined>)[DIALECTS[version].api];
      if (api) return api;
    } catch {
      // It belongs to another origin.
    }
  }
  return undefined;
}

/** No method throws. Those that write say whether the LMS accepted. */
export class Lms {
  readonly version: ScormVersion;
  readonly #api: Api;
  readonly #names: (typeof DIALECTS)[ScormVersion];
  readonly #startedAt = Date.now();

  constructor(api: Api, version: ScormVersion) {
    this.#api = api;
    this.version = version;
    this.#names = DIALECTS[version];
  }

  /** A session that an earlier load of the page left open refuses to start again, but still works. */
  start(): boolean {
    return this.#call("start", "") === "true" || this.learner !== "";
  }

  get learner(): string {
    return this.#get(this.#names.learner);
  }

  get location(): string {
    return this.#get(this.#names.location);
  }

  get suspendData(): string {
    return this.#get("cmi.suspend_data");
  }

  /** The score that the instructor set in the LMS for passing, from 0 to 1. */
  get passMark(): number | undefined {
    if (this.version === "2004") return this.#number("cmi.scaled_passing_score");
    const percent = this.#number("cmi.student_data.mastery_score");
    return percent === undefined ? undefined : percent / 100;
  }

  get standing(): Standing {
    const { core } = this.#names;
    const raw = (this.#number(`${core}score.raw`) ?? 0) / (this.#number(`${core}score.max`) || 100);
    const scaled = this.version === "2004" ? this.#number("cmi.score.scaled") : undefined;
    // The rounding drops a `HAIR`.
    const score = Math.round(Math.max(raw, scaled ?? 0) * 1e6) / 1e6 || undefined;
    if (this.version === "1.2") {
      const status = this.#get("cmi.core.lesson_status");
      return { score, completed: status === "completed" || status === "passed", passed: status === "passed" };
    }
    return {
      score,
      completed: this.#get("cmi.completion_status") === "completed",
      passed: this.#get("cmi.success_status") === "passed",
    };
  }

  /** Sets every value even if one is refused, the score first. */
  write(standing: Standing, suspendData: string, location: string): boolean {
    const values = {
      ...this.#scoreValues(standing),
      ...this.#statusValues(standing),
      "cmi.suspend_data": suspendData,
      // Any other way of leaving ends the attempt, and the LMS would forget the learner's variants.
      [`${this.#names.core}exit`]: "suspend",
    };
    const accepted = Object.entries(values).map(([name, value]) => this.#call("set", name, value) === "true");
    // These two are no part of the grade, so a refusal is not worth a warning.
    this.#call("set", this.#names.location, location);
    this.writeTime();
    return accepted.every(Boolean);
  }

  writeTime(): void {
    this.#call("set", `${this.#names.core}session_time`, this.#sessionTime());
  }

  /**
   * Moodle's SCORM 1.2 API sends only the values that differ from its last commit, even if that commit was lost. So
   * this commits values that differ harmlessly, and the true ones then count as changed: the score off by a hair, the
   * status that the LMS had `before`, and one more character in `suspend_data`, which its reader ignores.
   */
  prepareResend({ score }: Standing, before: Standing, suspendData: string): void {
    if (this.version !== "1.2") return;
    const isNew = score !== undefined && score !== before.score;
    const values = {
      ...(isNew && this.#scoreValues({ ...before, score: score === 1 ? score - HAIR : score + HAIR })),
      ...this.#statusValues(before),
      "cmi.suspend_data": `${suspendData}A`,
    };
    for (const [name, value] of Object.entries(values)) this.#call("set", name, value);
    this.commit();
  }

  commit(): boolean {
    return this.#call("commit", "") === "true";
  }

  end(): boolean {
    return this.#call("end", "") === "true";
  }

  #scoreValues({ score }: Standing): Record<string, string> {
    if (score === undefined) return {};
    const { core } = this.#names;
    return {
      [`${core}score.min`]: "0",
      [`${core}score.max`]: "100",
      [`${core}score.raw`]: `${Number((score * 100).toFixed(5))}`,
      ...(this.version === "2004" && { "cmi.score.scaled": `${Number(score.toFixed(7))}` }),
    };
  }

  #statusValues({ completed, passed }: Standing): Record<string, string> {
    const completion = completed ? "completed" : "incomplete";
    if (this.version === "1.2") return { "cmi.core.lesson_status": passed ? "passed" : completion };
    return { "cmi.completion_status": completion, ...(passed && { "cmi.success_status": "passed" }) };
  }

  #sessionTime(): string {
    const seconds = Math.max(0, Math.round((Date.now() - this.#startedAt) / 1000));
    if (this.version === "2004") return `PT${seconds}S`;
    const parts = [Math.min(9999, Math.floor(seconds / 3600)), Math.floor(seconds / 60) % 60, seconds % 60];
    return parts.map((part) => `${part}`.padStart(2, "0")).join(":");
  }

  #number(name: string): number | undefined {
    const value = Number.parseFloat(this.#get(name));
    return Number.isFinite(value) ? value : undefined;
  }

  #get(name: string): string {
    return this.#call("get", name);
  }

  /** Some LMSs answer with a boolean or with nothing, where the standard wants a string. */
  #call(name: keyof (typeof DIALECTS)[ScormVersion]["calls"], ...args: string[]): string {
    try {
      return `${this.#api[this.#names.calls[name]]?.(...args) ?? ""}`;
    } catch {
      return "";
    }
  }
}
