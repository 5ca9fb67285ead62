/** What a student does in the course of `support.ts`. */
import { answerMath, readyActivity, waitForScore } from "../support/browser.ts";

/** Goes to a lesson by the sidebar, and reads the numbers in its question. */
export async function openTask(course, lesson, id) {
  const link = course.locator(".sidebar").getByRole("link", { name: lesson });
  if (!(await link.getAttribute("aria-current"))) await link.click();
  const activity = await readyActivity(course, id);
  const numbers = (await activity.locator(".activity-live .para").first().innerText()).match(/\d{2,}/g).map(Number);
  return { activity, numbers };
}

export async function solve({ activity, numbers: [a, b = a] }) {
  await answerMath(activity, `${a + b}`);
  await waitForScore(activity, 1);
}
