/** The search dialog: opening it, and moving through it by keyboard. */
import { createResults } from "./search-results.ts";

export function setUpSearch(): void {
  const dialog = document.querySelector<HTMLDialogElement>("dialog.search");
  const input = dialog?.querySelector("input");
  if (!dialog || !input) return;
  const results = createResults(dialog);
  const open = (): void => {
    if (!dialog.open) dialog.showModal();
    input.select();
    results.show(input.value);
  };

  const button = document.querySelector(".search-button");
  button?.addEventListener("click", open);
  if (/Mac|iP/.test(navigator.platform)) button?.querySelector("kbd")?.replaceChildren("⌘ K");
  document.addEventListener("keydown", (event) => {
    if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    open();
  });

  input.addEventListener("input", () => results.show(input.value));
  input.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.querySelector("a")?.click();
  });
  // A click on the dialog itself is one on its backdrop.
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target as Element).closest("a, .search-close")) dialog.close();
  });
  dialog.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    // A search field would take the first Escape for itself, to clear its text.
    if (event.key === "Escape") dialog.close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops: HTMLElement[] = [input, ...dialog.querySelectorAll("a")];
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
  });
}
