import type { Question } from "../../work/question.ts";

let questions: Map<string, Question> | undefined;

/** What an activity asks. One with an error has no description. */
export function questionOf(activity: Element): Question | undefined {
  const text = activity.getAttribute("data-question");
  return text ? JSON.parse(text) : undefined;
}

/** What the activities that this page came with ask, by their keys. */
export function pageQuestions(): Map<string, Question> {
  questions ??= new Map(
    [...document.querySelectorAll("doenet-activity")].flatMap((activity) => {
      const question = questionOf(activity);
      return question ? [[activity.id, question]] : [];
    }),
  );
  return questions;
}
