/**
 * Keeps hashed assets for good, and a whole copy of the course if the student asks for one.
 *
 * Pages come from the network whenever there is one, so a new deployment shows at once, and each names its own hashed
 * assets. The offline copy is replaced only when all of the new one has arrived.
 */
import type { OfflineRequest, OfflineStatus } from "./page/offline-protocol.ts";

/** Put before this script when a site is built. */
declare const DEPLOYMENT: { version: string; hashed: string[]; list: string };

/** Each file's URL from the site's root, percent-encoded, with what tells its versions apart. */
type OfflineList = [url: string, revision: string][];

interface Extendable {
  waitUntil(work: Promise<unknown>): void;
}
interface Events {
  install: Extendable;
  activate: Extendable;
  fetch: Extendable & { request: Request; respondWith(response: Promise<Response>): void };
  message: Extendable & MessageEvent<OfflineRequest>;
}
/** The types of a service worker can't be loaded beside those of a page. */
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void;
};

const ROOT = worker.registration.scope;
const ASSETS = `doenet-assets ${ROOT}`;
const COPY_PREFIX = `doenet-copy ${ROOT} `;
const COPY = COPY_PREFIX + DEPLOYMENT.version;
/** Written into a copy last, so a copy that has it is whole. */
const LIST_URL = ROOT + DEPLOYMENT.list;
const HASHED = new Set(DEPLOYMENT.hashed.map((url) => ROOT + url));
/** How long, in milliseconds, a student who has a copy waits for a network that doesn't answer. */
const PATIENCE = 4000;
const PARALLEL_DOWNLOADS = 6;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) =>
  event.waitUntil(answer(event.data, (status) => event.ports[0]?.postMessage(status))),
);
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(ROOT)) return;
  event.respondWith(HASHED.has(request.url) ? asset(event) : current(request));
});

/** If the new copy can't be completed, installing fails, and the old worker carries on with the old copy. */
async function install(): Promise<void> {
  if (await wholeCopy()) await saveCopy(() => {});
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  await worker.clients.claim();
  for (const name of await copyNames()) if (name !== COPY) await caches.delete(name);
  const assets = await caches.open(ASSETS);
  for (const request of await assets.keys()) if (!HASHED.has(request.url)) await assets.delete(request);
}

async function answer(request: OfflineRequest, tell: (status: OfflineStatus) => void): Promise<void> {
  try {
    if (request === "save") await saveCopy((percent) => tell({ state: "saving", percent }));
    if (request === "remove") for (const name of await copyNames()) await caches.delete(name);
    tell({ state: (await wholeCopy()) ? "saved" : "unsaved" });
  } catch {
    tell({ state: "failed" });
  }
}

async function asset(event: Events["fetch"]): Promise<Response> {
  const kept = await caches.match(event.request, { cacheName: ASSETS, ignoreVary: true }).catch(() => undefined);
  if (kept) return kept;
  const response = await fetch(event.request);
  // Some hosts answer for a missing file with a page.
  if (response.status === 200 && !response.headers.get("content-type")?.startsWith("text/html")) {
    const copy = response.clone();
    event.waitUntil(
      caches
        .open(ASSETS)
        .then((assets) => assets.put(event.request, copy))
        .catch(() => {}),
    );
  }
  return response;
}

async function current(request: Request): Promise<Response> {
  // A host may let a page be cached for longer than the assets that it names stay deployed.
  const fresh = fetch(request, { cache: "no-cache" });
  const first = await Promise.race([
    fresh.catch(() => undefined),
    new Promise<undefined>((end) => setTimeout(end, PATIENCE)),
  ]);
  if (first && first.status < 500) return first;
  return (await fromCopy(new URL(request.url)).catch(() => undefined)) ?? fresh;
}

async function fromCopy({ origin, pathname }: URL): Promise<Response | undefined> {
  const copy = await wholeCopy();
  // Browsers and authors differ in what they percent-encode.
  const path = decodeURIComponent((origin + pathname).slice(ROOT.length)).replace(/(^|\/)index\.html$/, "$1");
  const url = ROOT + path.split("/").map(encodeURIComponent).join("/");
  const found = await copy?.match(url, { ignoreVary: true });
  if (found) return found;
  return (await copy?.match(`${url}/`, { ignoreVary: true })) && Response.redirect(`${url}/`);
}

async function copyNames(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(COPY_PREFIX));
}

/** This deployment's copy if it is whole, or else an earlier one's. */
async function wholeCopy(): Promise<Cache | undefined> {
  for (const cacheName of [COPY, ...(await copyNames())]) {
    if (await caches.match(LIST_URL, { cacheName })) return caches.open(cacheName);
  }
  return undefined;
}

async function saveCopy(onProgress: (percent: number) => void): Promise<void> {
  const { version, files } = (await (await download(LIST_URL)).json()) as { version: string; files: OfflineList };
  if (version !== DEPLOYMENT.version) throw new Error("The site has been deployed again.");

  const earlier = await wholeCopy();
  const earlierRevisions = new Map<string, string>(await (await earlier?.match(LIST_URL))?.json());
  const [copy, assets] = await Promise.all([caches.open(COPY), caches.open(ASSETS)]);
  const queue = files.values();
  let done = 0;

  async function drain(): Promise<void> {
    for (const [path, revision] of queue) {
      const url = ROOT + path;
      const cache = HASHED.has(url) ? assets : copy;
      if (!(await cache.match(url, { ignoreVary: true }))) {
        const unchanged = earlierRevisions.get(path) === revision && (await earlier?.match(url, { ignoreVary: true }));
        await cache.put(url, unchanged || (await download(url)));
      }
      onProgress(Math.floor((100 * ++done) / files.length));
    }
  }
  // All end before a failure is told, so that no word of progress follows it.
  const results = await Promise.allSettled(Array.from({ length: PARALLEL_DOWNLOADS }, drain));
  if (results.some(({ status }) => status === "rejected")) throw new Error("A file could not be saved.");
  await copy.put(LIST_URL, new Response(JSON.stringify(files)));
}

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  // A browser refuses a page from the cache that came by a redirect, as on hosts that drop `.html`.
  return response.redirected ? new Response(response.body, response) : response;
}
