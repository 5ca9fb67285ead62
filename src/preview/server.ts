/** The preview's web server, which is Eleventy's dev server. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { isIPv6 } from "node:net";
import type DevServer from "@11ty/eleventy-dev-server";
import { placeOfPath } from "../build/locations.ts";
import { diagnose } from "../diagnostics/diagnostic.ts";
import { UsageError } from "../diagnostics/usage-error.ts";
import { HASHED_ASSET } from "../site/offline.ts";

const THIS_COMPUTER = "127.0.0.1";
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/;
const EVERY_INTERFACE = /^(?:0\.0\.0\.0|::)$/;
const HOST_HINT = 'Give an address of this computer, or "0.0.0.0" for all of them.';

/** The server's options for a preview that listens on `host`. */
export function serverOptions(host: unknown = THIS_COMPUTER): Record<string, unknown> {
  // Node takes an empty host for every interface.
  if (typeof host !== "string" || host.trim() === "") {
    throw new UsageError(
      diagnose("host-refused", placeOfPath("."), `The preview's host can't be "${host}".`, HOST_HINT),
    );
  }
  return {
    // Browsers try both of localhost's addresses, but a server takes only the first.
    host: host === "localhost" ? THIS_COMPUTER : host.replace(/^\[(.*)\]$/, "$1"),
    showAllHosts: EVERY_INTERFACE.test(host),
    // A second port would listen everywhere.
    ...(LOOPBACK.test(host) && { reloadPort: false }),
    // The server's own patching of a page would pull the DOM from under running activities.
    domDiff: false,
    middleware: [keepHashedAssets],
  };
}

const extended = new WeakSet<typeof DevServer>();

/** The server has no `host` option, and listens on every interface. This adds one, and leaves other servers as they are. */
export function addHostOption(Server: typeof DevServer): void {
  if (extended.has(Server)) return;
  extended.add(Server);
  const { _serverListen, getServerUrl } = Server.prototype;
  Server.prototype._serverListen = function (this: DevServer, port) {
    const { host } = this.options;
    if (host === undefined) return _serverListen.call(this, port);
    // It comes here again for each port that is in use.
    if (!this.listensOnHost) reportListening(this, host);
    this.listensOnHost = true;
    this.server.listen({ port, host });
  };
  Server.prototype.getServerUrl = function (this: DevServer, name, path) {
    const { host = THIS_COMPUTER } = this.options;
    const isLocalhost = host === THIS_COMPUTER || EVERY_INTERFACE.test(host);
    return getServerUrl.call(this, isLocalhost ? name : isIPv6(host) ? `[${host}]` : host, path);
  };
}

/** Tells the open pages to fetch themselves and show what has changed. `client/preview.ts` listens for it. */
export function announceEdit(server: DevServer): void {
  server.sendUpdateNotification({ type: "doenet.edit" });
}

function reportListening({ server }: DevServer, host: string): void {
  if (!LOOPBACK.test(host))
    server.once("listening", () => console.warn("Others on your network can see this preview, drafts included."));
  server.on("error", ({ code }: NodeJS.ErrnoException) => {
    if (code === "EADDRINUSE") return;
    process.exitCode = 2;
    if (code !== "EACCES") console.error(`The preview can't listen on "${host}". ${HOST_HINT}`);
  });
}

/** Otherwise each reload would fetch and compile the viewer, and the fonts, again. */
function keepHashedAssets(request: IncomingMessage, response: ServerResponse, next: () => void): void {
  if (HASHED_ASSET.test(request.url ?? "")) response.setHeader("cache-control", "max-age=3600, immutable");
  next();
}
