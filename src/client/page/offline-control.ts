/** Registers the service worker, and defines `<doenet-offline>`: the button that saves the course for offline use. */
import { button, create, label } from "../dom.ts";
import { host } from "../host.ts";
import { pageData, siteRoot } from "../page-data.ts";
import type { OfflineRequest, OfflineStatus } from "./offline-protocol.ts";

class OfflineControl extends HTMLElement {
  #state: OfflineStatus["state"] = "unsaved";
  #message = create("p", { role: "status" });
  #button = button("saveOffline", () => {
    if (this.#state === "saving") return;
    if (this.#state === "saved") return this.#ask("remove");
    // Asks the browser not to clear the course, or the student's work, when it is short of space.
    navigator.storage?.persist?.();
    this.#show({ state: "saving", percent: 0 });
    this.#ask("save");
  });

  connectedCallback(): void {
    this.#ask("status");
  }

  async #ask(request: OfflineRequest): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => this.#show(data);
    (await activeWorker)?.active?.postMessage(request, [port2]);
  }

  #show(status: OfflineStatus): void {
    this.#state = status.state;
    const saved = status.state === "saved";
    const idle = label(saved ? "removeOffline" : "saveOffline");
    this.#button.textContent = status.state === "saving" ? label("savingOffline", { percent: status.percent }) : idle;
    this.#message.textContent = saved ? label("savedOffline") : status.state === "failed" ? label("offlineFailed") : "";
    if (!this.#button.isConnected) this.append(this.#button, this.#message);
  }
}

let activeWorker: Promise<ServiceWorkerRegistration | undefined>;

/** Not `serviceWorker.ready`, which may be that of another site further up the same origin. */
async function register(): Promise<ServiceWorkerRegistration> {
  const url = new URL("doenet-service-worker.js", siteRoot);
  const registration = await navigator.serviceWorker.register(url, { updateViaCache: "none" });
  const coming = registration.installing ?? registration.waiting;
  if (registration.active || !coming) return registration;
  return new Promise((resolve) =>
    coming.addEventListener("statechange", () => registration.active && resolve(registration)),
  );
}

export function defineOfflineControl(): void {
  // A plain `http://` site has no service workers, and an LMS serves each launch itself.
  if (pageData.preview || host || !("serviceWorker" in navigator)) return;
  activeWorker = register().catch(() => undefined);
  customElements.define("doenet-offline", OfflineControl);
}
