/** Compiles the code that runs in Node. */
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
if (existsSync("dist/cli/bin.js")) chmodSync("dist/cli/bin.js", 0o755);
