import { idOf } from "./dom.ts";

/** Marks the section being read in the "on this page" list. */
export function followReading(): void {
  const list = document.querySelector(".toc-beside");
  if (!list) return;
  const entries = [...list.querySelectorAll("a")].map((link) => ({
    link,
    heading: document.getElementById(idOf(link.hash)),
  }));

  let marked: HTMLAnchorElement | undefined;
  const mark = (): void => {
    // A short last section never reaches the top of the window.
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const line = atEnd ? innerHeight : innerHeight / 4;
    const link = entries.findLast(({ heading }) => {
      const box = heading?.getBoundingClientRect();
      return box && box.height > 0 && box.top < line;
    })?.link;
    if (link === marked) return;
    marked?.removeAttribute("aria-current");
    marked = link;
    link?.setAttribute("aria-current", "true");
    if (link) list.scrollTop = link.offsetTop - list.clientHeight / 2;
  };
  addEventListener("scroll", mark, { passive: true });
  mark();
}
