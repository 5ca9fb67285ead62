/** Reads a PDF with PDF.js. */
import { getDocumentProxy, getResolvedPDFJS } from "unpdf";

// Node 20 lacks it, and without it PDF.js stops listing a page's drawing at the first font.
ArrayBuffer.prototype.transferToFixedLength ??= function (length) {
  return this.slice(0, length);
};

/** Chromium writes some Chinese characters as their radicals and letters of formulas as italics, which NFKC undoes. */
const tidy = (text) => text.normalize("NFKC").replaceAll("\u200b", "").replace(/\s+/g, " ").trim();

/** In the order of the page, line by line. The file has it in the order of painting. */
function textOf(items) {
  const runs = items.map(({ str, width, transform: [, , , , x, y] }) => ({ str, x, y, end: x + width }));
  const lines = [];
  for (const run of runs.filter(({ str }) => str.trim()).sort((a, b) => b.y - a.y)) {
    if (lines.length > 0 && lines.at(-1)[0].y - run.y < 6) lines.at(-1).push(run);
    else lines.push([run]);
  }
  const spaced = (run, at, line) => (at > 0 && run.x - line[at - 1].end < 1.5 ? run.str : ` ${run.str}`);
  return tidy(lines.flatMap((line) => line.sort((a, b) => a.x - b.x).map(spaced)).join(""));
}

export async function readPdf(bytes) {
  const document = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const { OPS } = await getResolvedPDFJS();
  const pageOf = async (dest) =>
    1 + (await document.getPageIndex((typeof dest === "string" ? await document.getDestination(dest) : dest)[0]));

  const pages = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const { items } = await page.getTextContent();
    const links = [];
    for (const { rect, dest, url } of await page.getAnnotations()) {
      const inside = items.filter(
        ({ width, transform: [, , , , x, y] }) =>
          x < rect[2] - 1 && x + width > rect[0] + 1 && y > rect[1] && y < rect[3],
      );
      links.push({ text: tidy(inside.map(({ str }) => str).join(" ")), to: url ?? (await pageOf(dest)) });
    }
    const { fnArray, argsArray } = await page.getOperatorList();
    pages.push({
      number,
      text: textOf(items),
      links,
      /** In points from the foot of the page. */
      heightOf: (text) => items.find(({ str }) => str.includes(text)).transform[5],
      sizeOf: (text) => Number(items.find(({ str }) => str.includes(text)).height.toFixed(1)),
      strokeColours: argsArray.filter((_, at) => fnArray[at] === OPS.setStrokeRGBColor).flat(),
      width: Math.round(page.view[2]),
    });
  }
  const bookmarksOf = (items) =>
    Promise.all(
      items.map(async ({ title, dest, items }) => [tidy(title), await pageOf(dest), ...(await bookmarksOf(items))]),
    );
  const bookmarks = await bookmarksOf((await document.getOutline()) ?? []);
  const { info } = await document.getMetadata();
  await document.destroy();
  return {
    pages,
    bookmarks,
    title: info.Title,
    text: pages.map(({ text }) => text).join(" "),
    pageWith: (text) => pages.find((page) => page.text.includes(text)),
  };
}
