/**
 * Shows an author's edit without loading the page again, so that its activities keep running. It replaces the blocks of
 * prose that changed. For any other change it reloads.
 */
import { nameFormulas } from "./site/formula-names.ts";

const STAMP = "script[data-doenet-stamp]";
/** What a script sets up when the page loads, and would not set up again. */
const SET_UP_ON_LOAD = "doenet-activity, doenet-progress, script, pre, .diagram, h1, h2, h3, h4, h5, h6";

/** A page as the server sent it, before any script changed it. */
interface Source {
  stamp?: string;
  /** The children of its prose. */
  blocks: Element[];
  /** All the rest. */
  frame: Element;
}

let stamp = document.currentScript?.dataset.doenetStamp;
let shown: Source | undefined;
let updating = Promise.resolve();

async function fetchSource(): Promise<Source> {
  const response = await fetch("", { cache: "no-store" });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const script = page.querySelector<HTMLElement>(STAMP);
  const blocks = [...(page.querySelector(".prose")?.children ?? [])];
  for (const block of blocks) {
    // The line break after a block goes with it, so that frames compare equal whatever their number of blocks.
    if (block.nextSibling?.nodeType === Node.TEXT_NODE && !block.nextSibling.textContent?.trim())
      block.nextSibling.remove();
    block.remove();
  }
  script?.remove();
  return { stamp: script?.dataset.doenetStamp, blocks, frame: page.documentElement };
}

async function update(): Promise<void> {
  const latest = await fetchSource();
  if (latest.stamp !== stamp && !(shown && patch(shown, latest))) return location.reload();
  shown = latest;
  stamp = latest.stamp;
}

/** Replaces the blocks between the first change and the last, or returns false if that would not be enough. */
function patch({ blocks: before, frame }: Source, { blocks: after, frame: newFrame }: Source): boolean {
  const prose = document.querySelector(".prose");
  const live = [...(prose?.children ?? [])];
  const linesUp = live.length === before.length && live.every((block, n) => block.tagName === before[n]?.tagName);
  if (!prose || !linesUp || !frame.isEqualNode(newFrame)) return false;

  const shorter = Math.min(before.length, after.length);
  let [start, fromEnd] = [0, 0];
  while (start < shorter && before[start]?.isEqualNode(after[start] ?? null)) start++;
  while (start + fromEnd < shorter && before.at(-1 - fromEnd)?.isEqualNode(after.at(-1 - fromEnd) ?? null)) fromEnd++;
  const changed = (blocks: Element[]): Element[] => blocks.slice(start, blocks.length - fromEnd);
  const needsLoad = (block: Element) => block.matches(SET_UP_ON_LOAD) || block.querySelector(SET_UP_ON_LOAD);
  if ([...changed(before), ...changed(after)].some(needsLoad)) return false;

  const next = live[live.length - fromEnd] ?? null;
  for (const block of changed(live)) block.remove();
  for (const block of changed(after)) nameFormulas(prose.insertBefore(document.importNode(block, true), next));
  // The theme measures wide formulas again when a fold is toggled.
  requestAnimationFrame(() => setTimeout(() => prose.dispatchEvent(new Event("toggle"))));
  return true;
}

function scheduleUpdate(): void {
  // If the server has stopped, the page stays as it is.
  updating = updating.then(update).catch(() => {});
}

if (location.protocol.startsWith("http")) {
  const socket = new WebSocket(location.origin.replace("http", "ws"));
  // This also catches an edit that was announced while the page was loading.
  socket.addEventListener("open", scheduleUpdate);
  socket.addEventListener("message", ({ data }) => JSON.parse(data).type === "doenet.edit" && scheduleUpdate());
}
