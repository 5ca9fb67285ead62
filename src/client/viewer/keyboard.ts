import { KeyboardTray } from "doenet:doenetml/keyboard";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { withMathJax } from "./typesetter.ts";

/** Adds the page's one on-screen maths keyboard. */
export function mountKeyboard(onClick: (keys: unknown) => void): void {
  const container = Object.assign(document.createElement("div"), { className: "doenet-scope doenet-keyboard" });
  document.body.append(container);
  createRoot(container).render(withMathJax(createElement(KeyboardTray, { onClick })));
}
