/** What a student sees of their work, as plain data that can be compared and kept in a fixture. */
import type { Locator } from "playwright-core";

export async function shownWork(activity: Locator) {
  const shown = await activity.locator(".activity-live:not([data-starting])").evaluate((live) => {
    const copy = live.cloneNode(true) as HTMLElement;
    for (const each of copy.querySelectorAll(
      ".jxgbox, style, button, [aria-live], .visually-hidden, .mq-editable-field",
    ))
      each.remove();
    return {
      // Only the numbers and the words, since later versions may set them out in other ways.
      text: (copy.textContent?.match(/[\p{L}\p{N}]+(?:\.\d+)?/gu) ?? []).join(" "),
      maths: [...live.querySelectorAll(".mq-root-block")].map((each) => each.textContent?.replaceAll("\u200b", "")),
      texts: [...live.querySelectorAll<HTMLInputElement>("input.text-input")].map((each) => each.value),
      ticks: [...live.querySelectorAll<HTMLInputElement>("input[type=radio], input[type=checkbox]")].map(
        (each) => `${each.checked ? "[x]" : "[ ]"} ${each.closest("label")?.textContent?.trim()}`,
      ),
      marks: [...live.querySelectorAll(".check-work")].map(
        (each) => /check-work-(\w+)/.exec(each.className)?.[1] ?? "unchecked",
      ),
    };
  });
  const best = await activity.locator(".activity-status").innerText();
  return { ...shown, score: Number(await activity.getAttribute("data-score")), best };
}
