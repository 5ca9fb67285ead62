/** Builds `dist/`. With names as arguments, runs only those files of `build-steps/`. */
import { readdirSync, rmSync } from "node:fs";

const steps = new URL("build-steps/", import.meta.url);
const chosen = process.argv.slice(2);
if (chosen.length === 0) rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });

const files = chosen.length > 0 ? chosen.map((name) => `${name}.ts`) : readdirSync(steps);
await Promise.all(files.map((file) => import(new URL(file, steps).href)));
