/** The script of the page that a PDF is printed from. */

import type { Added, Paper, Part, PrintedLesson } from "../../export/paper/protocol.ts";
import { host } from "../host.ts";
import { siteRoot } from "../page-data.ts";
import { addKey } from "./answers.ts";
import { removeFolded } from "./folds.ts";
import { freeze } from "./freeze.ts";
import { anchorLinks, fixAddresses, numberPages, standFor } from "./links.ts";
import { exposeFormulasInHeadings, levelHeadings, openDetails, replaceMedia, shrinkWideContent } from "./prose.ts";
import { keepOnlyTasks, moveHelpToTheBack, removeHelp, tasksIn } from "./tasks.ts";
import { pause, until } from "./waiting.ts";

/** In milliseconds. An image on another host may never come. */
const IMAGE_WAIT = 30_000;

/** Nothing in it loads or runs until it joins the page. */
function parse(html: string): DocumentFragment {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

/** A lesson's addresses are relative to its page, and so are those that its activities compute. */
function goTo(url: string): void {
  history.replaceState(null, "", siteRoot.href + url.split("/").map(encodeURIComponent).join("/"));
}

async function add({ html, lesson, urls = [] }: Part): Promise<Added> {
  goTo(lesson?.url ?? "");
  const root = parse(html).firstElementChild as HTMLElement;
  document.body.append(root);
  for (const url of urls) standFor(url, root);
  if (lesson) return addLesson(root, lesson);
  fixAddresses(root);
  return { tasks: 0, failed: [] };
}

async function addLesson(root: HTMLElement, lesson: PrintedLesson): Promise<Added> {
  const { form, variant, keys = {}, words } = lesson;
  const content = parse(lesson.html);
  if (form !== "book") keepOnlyTasks(content);
  replaceMedia(content);
  if (host?.print) host.print.variant = variant;
  const prose = root.querySelector(".prose") as HTMLElement;
  prose.append(content);

  const failed: string[] = [];
  for (const activity of prose.querySelectorAll<HTMLElement>("doenet-activity")) {
    const frozen = await freeze(activity, form);
    const key = keys[activity.id];
    if (!frozen) failed.push(activity.id);
    else if (key) addKey(frozen, key, words.answer);
  }
  if (form === "sheet") removeFolded(prose);
  replaceMedia(prose);
  openDetails(prose);
  fixAddresses(root);
  levelHeadings(prose, lesson.level);

  const tasks = tasksIn(prose);
  if (form === "book") moveHelpToTheBack(tasks, root, words);
  else removeHelp(prose, { keepSolutions: form === "key" });
  if (form !== "book" && tasks.length === 0) root.remove();
  return { tasks: tasks.length, failed };
}

const finish: Paper["finish"] = async ({ diagramScript, publicRoot }) => {
  goTo("");
  for (const empty of document.querySelectorAll(".book-help:not(:has(.block))")) empty.remove();
  const undrawn = () => document.querySelector("pre.mermaid:not([data-state])");
  if (undrawn()) await import(new URL(diagramScript, siteRoot).href);
  await until(() => !undrawn());
  anchorLinks(publicRoot);
  exposeFormulasInHeadings();

  for (const image of document.images) image.loading = "eager";
  const images = Promise.allSettled([...document.images].map((image) => image.decode()));
  await Promise.race([images, pause(IMAGE_WAIT)]);
  // Laying out is what asks for the fonts.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  shrinkWideContent();
  const missing = [...document.images].filter(({ complete, naturalWidth }) => !complete || naturalWidth === 0);
  return { missingImages: missing.map(({ src }) => src.replace(siteRoot.href, "")) };
};

Object.assign(window, { doenetPaper: { add, finish, numberPages } satisfies Paper });
