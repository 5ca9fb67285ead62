import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { ELEVENTY } from "../../tests/support/project.ts";

export interface Cost {
  seconds: number;
  /** The peaks of Eleventy's process and its children, added up. Only Linux tells. */
  megabytes: number;
}

export async function measureEleventy(cwd: string, args: string[], env: Record<string, string> = {}): Promise<Cost> {
  const started = performance.now();
  const child = spawn(process.execPath, [ELEVENTY, ...args], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "inherit"],
  });
  const peaks = new Map<string, number>();
  const sampler = setInterval(() => {
    for (const pid of [`${child.pid}`, ...readProc(`${child.pid}/task/${child.pid}/children`).split(" ")]) {
      const kilobytes = readProc(`${pid}/status`).match(/VmHWM:\s*(\d+)/)?.[1];
      if (kilobytes) peaks.set(pid, Number(kilobytes) / 1024);
    }
  }, 25);
  const [status] = await once(child, "exit");
  clearInterval(sampler);
  if (status !== 0) throw new Error(`Eleventy exited with ${status}.`);
  return { seconds: (performance.now() - started) / 1000, megabytes: [...peaks.values()].reduce((a, b) => a + b, 0) };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}
