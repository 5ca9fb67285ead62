/** Finds out whether a commit can have arrived. Moodle answers "true" to one that it only handed to `sendBeacon`. */
import { isMoodle } from "./moodle.ts";

export type Connection = "open" | "broken" | "signed-out";

/** In milliseconds. */
const PATIENCE = 10_000;
/** What a server answers while it is down or overloaded. */
const UNAVAILABLE = [502, 503, 504];

/** Asks the LMS's server for the head of the launch page. */
export async function checkConnection(): Promise<Connection> {
  if (!navigator.onLine) return "broken";
  // An LMS's mobile app serves the package from the device.
  if (!location.protocol.startsWith("http")) return "open";
  const request = new AbortController();
  setTimeout(() => request.abort(), PATIENCE);
  try {
    const { status, type } = await fetch(location.href, {
      method: "HEAD",
      cache: "no-store",
      redirect: "manual",
      signal: request.signal,
    });
    if (UNAVAILABLE.includes(status)) return "broken";
    // Moodle sends a student who is signed out to its login page. Elsewhere a redirect may be how files are served.
    return type === "opaqueredirect" && isMoodle(location.pathname) ? "signed-out" : "open";
  } catch {
    return "broken";
  }
}
