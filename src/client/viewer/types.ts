/** What the page's script and the viewer's bundle know of each other. */

export type Theme = "light" | "dark";

export interface ViewerSettings {
  /** The absolute URLs of the site's root and of the folder of MathJax's fonts. */
  siteRoot: string;
  fonts: string;
  labels: Record<string, string>;
}

export interface ViewOptions {
  doenetML: string;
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
  configure(settings: ViewerSettings): Promise<void>;
  mount(container: HTMLElement, options: ViewOptions): View;
}
