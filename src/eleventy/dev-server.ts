/** Sets up the web server of `eleventy --serve` for a course. */
import { createRequire } from "node:module";
import type DevServer from "@11ty/eleventy-dev-server";
import type { ReloadEvent } from "@11ty/eleventy-dev-server";
import { addHostOption, announceEdit, serverOptions } from "../preview/server.ts";
import { UPDATE_SCRIPT_MARK } from "../preview/update-script.ts";
import type { EleventyConfig } from "./eleventy-config.ts";
import { runningEleventy } from "./internals.ts";
import { isLessonSignal } from "./rebuild-signal.ts";

const DEFAULT_SERVER = "@11ty/eleventy-dev-server";
const extended = new WeakSet<typeof DevServer>();

/** Makes the server listen on `host`, which by default is this computer alone. */
export function setUpServer(config: EleventyConfig, host: string | undefined): void {
  const { module = DEFAULT_SERVER, ready } = config.serverOptions;
  config.setServerOptions(serverOptions(host));
  if (module !== DEFAULT_SERVER) {
    console.warn(
      `The server "${module}" decides where the preview listens. Others on your network may see your drafts.`,
    );
    return;
  }
  const Server: typeof DevServer = createRequire(runningEleventy())(DEFAULT_SERVER);
  addHostOption(Server);
  if (!extended.has(Server)) updateInPlace(Server);
  extended.add(Server);
  // Eleventy restarts its server when an option is a new object, so these functions are the same on each load.
  config.setServerOptions({ ready: checkAddress, projectReady: ready });
}

/** If Eleventy ran another copy of the server than we extended, it is listening everywhere. */
async function checkAddress(server: DevServer): Promise<void> {
  if (server.listensOnHost) return server.options.projectReady?.(server);
  await server.close();
  throw new Error(
    'The preview could not be limited to this computer, so it has stopped. Run "npm dedupe" and try again.',
  );
}

/** After an edit to lessons alone, the open pages update themselves, unless a page without our script was written too. */
function updateInPlace({ prototype }: typeof DevServer): void {
  const { reload } = prototype;
  prototype.reload = function (this: DevServer, event: ReloadEvent = {}) {
    const { files = [], build } = event;
    const onlyOurPages = build?.templates.every(({ content }) => content.includes(UPDATE_SCRIPT_MARK));
    const isLive = this.options.liveReload !== false && !this.options.reloadPort;
    if (isLive && onlyOurPages && files.length > 0 && files.every(isLessonSignal)) announceEdit(this);
    else reload.call(this, event);
  };
}
