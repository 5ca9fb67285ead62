/** `<doenet-progress>`: the best score of every graded activity, and the export and import of work. */
import { button, create, label } from "./dom.ts";
import { siteRoot } from "./page-data.ts";
import { servedUrl } from "./site/links.ts";
import { followQuestions } from "./work/follow.ts";
import {
  type CourseIndex,
  fetchCourseIndex,
  isComplete,
  percentOf,
  type Standing,
  standingsFrom,
  weightedScore,
} from "./work/scores.ts";
import { readRecords, watchRecords } from "./work/store.ts";
import { exportWork, importWork } from "./work/transfer.ts";

class Progress extends HTMLElement {
  #scores = create("div");
  #message = create("p", { role: "status" });

  async connectedCallback(): Promise<void> {
    try {
      if (location.protocol === "file:") throw new Error("A file can't fetch.");
      const course = (await followQuestions()) ?? (await fetchCourseIndex());
      await this.#showScores(course);
      this.replaceChildren(
        this.#scores,
        create("p", {}, label("workStaysHere")),
        this.#transfer(course),
        this.#message,
      );
      watchRecords(() => this.#showScores(course));
    } catch {
      this.replaceChildren(create("p", { className: "notice" }, label("progressUnavailable")));
    }
  }

  async #showScores({ lessons }: CourseIndex): Promise<void> {
    const standingOf = standingsFrom(await readRecords());
    const all: Standing[] = [];
    const groups = lessons
      .filter(({ activities }) => activities.length > 0)
      .map(({ url, title, activities }) => {
        const standings = activities.map((activity) => standingOf(url, activity));
        all.push(...standings);
        const rows = activities.map(({ key, title }, index) => {
          const name = title || label("progressUntitled", { number: index + 1 });
          return row(
            create("a", { href: `${linkTo(url)}#${encodeURIComponent(key)}` }, name),
            standings.slice(index, index + 1),
          );
        });
        return create("tbody", {}, row(create("a", { href: linkTo(url) }, title), standings), ...rows);
      });

    const totals = {
      complete: all.filter(isComplete).length,
      count: all.length,
      percent: percentOf(weightedScore(all)),
    };
    const summary = create(
      "p",
      { className: "progress-summary" },
      label(all.length ? "progressSummary" : "progressNothing", totals),
    );
    this.#scores.replaceChildren(summary, all.length ? create("table", {}, ...groups) : "");
  }

  #transfer(course: CourseIndex): HTMLElement {
    const tell = (message: string, action?: HTMLElement) => this.#message.replaceChildren(message, " ", action ?? "");
    const failed = (): void => tell(label("transferFailed"));
    const importText = async (text: string, force = false): Promise<void> => {
      const { message, canForce } = await importWork(text, course.title, force);
      await this.#showScores(course);
      tell(message, canForce ? button("importAnyway", () => importText(text, true).catch(failed)) : undefined);
    };
    const picker = create("input", { type: "file", accept: ".json,application/json", hidden: true });
    picker.addEventListener("change", async () => {
      const text = await picker.files?.[0]?.text().catch(() => "");
      picker.value = "";
      if (text !== undefined) await importText(text).catch(failed);
    });
    const exporter = button("exportWork", () => saveAsFile(course.title).then(() => tell(""), failed));
    return create(
      "p",
      { className: "progress-transfer" },
      exporter,
      button("importWork", () => picker.click()),
      picker,
    );
  }
}

function linkTo(lesson: string): string {
  return servedUrl(siteRoot.href + lesson.split("/").map(encodeURIComponent).join("/")).href;
}

function row(link: HTMLElement, standings: Standing[]): HTMLElement {
  const score = weightedScore(standings);
  const started = standings.some((standing) => standing.started);
  return create(
    "tr",
    {},
    create("th", { scope: "row" }, link),
    create("td", { ariaHidden: "true" }, create("progress", { value: score })),
    create("td", {}, started ? `${percentOf(score)}%` : label("progressNotStarted")),
  );
}

async function saveAsFile(title: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([await exportWork(title)], { type: "application/json" }));
  const name = title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  create("a", { href, download: `${name || "work"}-${new Date().toISOString().slice(0, 10)}.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

customElements.define("doenet-progress", Progress);
