import axe from "axe-core";

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** One line for each element that breaks a rule of WCAG 2.2 AA, or one of the given rules. */
export async function axeFindings(page, rules?, context = "html") {
  await page.evaluate(axe.source);
  const runOnly = rules ? { type: "rule", values: rules } : { type: "tag", values: WCAG_22_AA };
  const options = { runOnly, resultTypes: ["violations"], preload: false };
  const { violations } = await page.evaluate((given) => globalThis.axe.run(...given), [context, options]);
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

/** Leaves out the script that starts activities, so that each stays in its static form. */
export function keepActivitiesStatic(context) {
  return context.route(/\/client\/activities-[^/]*\.js$/, (route) => route.fulfill({ contentType: "text/javascript" }));
}

export function unfoldAll(page) {
  return page.evaluate(async () => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    await document.fonts.ready;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  });
}

/** What scrolls sideways, the page itself included, other than a formula, a table or code. */
export function sidewaysScrollers(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll(":not(.math-display, .math-wide, .table-scroll, table, pre)")]
      .filter((element) => element.scrollWidth > element.clientWidth)
      .filter((element) => element.matches("html") || /auto|scroll/.test(getComputedStyle(element).overflowX))
      .map((element) => `${element.localName}.${element.className} is ${element.scrollWidth} px wide`),
  );
}
