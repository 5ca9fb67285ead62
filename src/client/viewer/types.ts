/** What the page's script and the viewer's bundle know of each other. */

export type Theme = "light" | "dark";

export interface Source {
  doenetML: string;
  /** Defines the TeX macros that it uses. */
  texPreamble?: string;
}

export interface ViewOptions extends Source {
  /** Keeps the ids of its elements apart from the page's. */
  idPrefix: string;
  /** From 1. The engine wraps it round at the number of variants. */
  variant: number;
  theme: Theme;
  core: object;
  /** It is drawn, with its maths typeset, and takes input. */
  onReady(): void;
  onError(kind: "download" | "engine"): void;
}

export interface View {
  setTheme(theme: Theme): void;
  unmount(): void;
}

export interface Viewer {
  /** Takes the absolute URL of the folder of MathJax's fonts. */
  prepare(fonts: string): Promise<void>;
  mount(container: HTMLElement, options: ViewOptions): View;
}
