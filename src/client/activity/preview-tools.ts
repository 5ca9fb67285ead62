/** For the author, in preview: a switch between variants, and the activity's DoenetML. */
import { button, create, label } from "../dom.ts";

export class PreviewTools {
  readonly element: HTMLElement;
  #input = create("input", { type: "number", min: "1", required: true });
  #count = create("span");
  #switcher = create("label", { hidden: true }, label("previewVariant"), " ", this.#input, " ", this.#count);

  constructor(doenetML: string, onVariant: (variant: number) => void) {
    this.#input.addEventListener("change", () => this.#input.reportValidity() && onVariant(this.#input.valueAsNumber));

    const code = create("pre", { tabIndex: 0 }, doenetML);
    const copy = button("copyDoenetML", async () => {
      try {
        await navigator.clipboard.writeText(doenetML);
      } catch {
        // A preview opened from another device is plain `http://`, which has no clipboard.
        getSelection()?.selectAllChildren(code);
        if (!document.execCommand("copy")) return;
      }
      copy.textContent = label("copiedDoenetML");
      setTimeout(() => copy.replaceChildren(label("copyDoenetML")), 2000);
    });
    const source = create("details", {}, create("summary", {}, "DoenetML"), code, copy);
    this.element = create("div", { className: "activity-preview" }, source, this.#switcher);
  }

  showVariant(variant: number, count: number): void {
    this.#switcher.hidden = count < 2;
    this.#input.max = String(count);
    this.#input.value = String(variant);
    this.#count.textContent = label("previewVariantCount", { count });
  }
}
