/** More than V8 lets a script hold outside its heap before it starts a collection. */
const PRESSURE = 128e6;

/**
 * Call it when an activity has closed. Each leaves megabytes of garbage, which Chromium lets pile up for as long as the
 * student keeps scrolling. A large buffer makes it collect, and takes no memory itself, since it is never written to.
 */
export function reclaimMemory(): void {
  try {
    new ArrayBuffer(PRESSURE);
  } catch {
    // A device that refuses it is collecting already.
  }
}
