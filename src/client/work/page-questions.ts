import type { Question } from "../../work/question.ts";

let questions: Map<string, Question> | undefined;

/** What this page's activities ask, by their keys. */
export function pageQuestions(): Map<string, Question> {
  questions ??= new Map(
    [...document.querySelectorAll("doenet-activity > .activity-question")].map((script) => [
      script.parentElement?.id ?? "",
      JSON.parse(script.textContent ?? ""),
    ]),
  );
  return questions;
}
