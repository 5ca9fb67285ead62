import { create, label } from "./dom.ts";

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll<HTMLElement>(".code-block > pre")) {
    const button = create("button", { type: "button", className: "copy-button", ariaLive: "polite" }, label("copy"));
    button.addEventListener("click", async () => {
      button.textContent = label((await copy(code)) ? "copied" : "copyFailed");
      setTimeout(() => button.replaceChildren(label("copy")), 2000);
    });
    code.after(button);
  }
}

async function copy(code: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(code.textContent.replace(/\n$/, ""));
    return true;
  } catch {
    // A plain http:// server has no clipboard API.
    getSelection()?.selectAllChildren(code);
    return document.execCommand("copy");
  }
}
