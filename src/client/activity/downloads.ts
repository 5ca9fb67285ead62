/** Fetches the viewer, its worker and the WebAssembly side by side, once for the page. */
import { type EngineFiles, freeThread } from "../core/thread.ts";
import { create } from "../dom.ts";
import { siteRoot } from "../page-data.ts";
import type { Viewer } from "../viewer/types.ts";

declare const VIEWER_FILES: Record<
  "viewer" | "styles" | "worker" | "wasm" | "fonts" | "graphs" | "choices" | "licence" | "version",
  string
> & { preload: string[] };

const FILES = VIEWER_FILES;
export const ENGINE_VERSION = FILES.version;

export interface Downloads {
  viewer: Promise<Viewer>;
  engine: EngineFiles;
}

let downloads: Downloads | undefined;
const preloaded = new Set<string>();

function urlOf(file: string): string {
  return new URL(`doenet-assets/viewer/${file}`, siteRoot).href;
}

export function download(): Downloads {
  if (downloads) return downloads;
  const engine = { workerUrl: urlOf(FILES.worker), wasm: compile(urlOf(FILES.wasm)) };
  freeThread(engine);
  downloads = { engine, viewer: loadViewer() };
  // Whoever needs it hears of a failure, but perhaps nobody does yet.
  downloads.viewer.catch(() => {});
  return downloads;
}

/** Fetches the renderers that a document will ask for once its core has started. A miss only costs time. */
export function preloadRenderers(doenetML: string): void {
  if (/<(graph|slider)\b/i.test(doenetML)) preload(FILES.graphs);
  if (/<choice/i.test(doenetML)) preload(FILES.choices);
}

function preload(file: string): void {
  if (preloaded.has(file)) return;
  preloaded.add(file);
  import(urlOf(file)).catch(() => {});
}

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  // An older server doesn't know the type, and compiling during the download insists on it.
  if (response.headers.get("content-type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function loadViewer(): Promise<Viewer> {
  const styles = create("link", { rel: "stylesheet", href: urlOf(FILES.styles) });
  const styled = new Promise((resolve, reject) => Object.assign(styles, { onload: resolve, onerror: reject }));
  // Ahead of the site's own styles, so that an instructor's CSS has the last word.
  document.head.prepend(styles);
  document.head.append(...FILES.preload.map((file) => create("link", { rel: "modulepreload", href: urlOf(file) })));

  const [viewer] = await Promise.all([import(urlOf(FILES.viewer)) as Promise<Viewer>, styled]);
  await viewer.prepare(urlOf(FILES.fonts));
  return viewer;
}

/**
 * A browser remembers a module that failed to load, and a new deployment may have removed it, so only a fresh page
 * helps. Without a connection, though, reloading would take the lesson away.
 */
export async function reloadIfReachable(): Promise<void> {
  const response = await fetch(location.href, { method: "HEAD", cache: "no-store" }).catch(() => undefined);
  if (response?.ok) location.reload();
}
