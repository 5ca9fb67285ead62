/** The settings of the preview's web server, which is Eleventy's dev server. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { HASHED_ASSET } from "../site/offline.ts";

/** The server's own patching of a page would pull the DOM from under running activities. */
export const SERVER_OPTIONS = { domDiff: false, middleware: [keepHashedAssets] };

/** Otherwise each reload would fetch and compile the viewer, and the fonts, again. */
function keepHashedAssets(request: IncomingMessage, response: ServerResponse, next: () => void): void {
  if (HASHED_ASSET.test(request.url ?? "")) response.setHeader("cache-control", "max-age=3600, immutable");
  next();
}
