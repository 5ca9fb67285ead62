import { recall, remember } from "./preferences.ts";

/** The script in the page's head reads this too. */
const KEY = "doenet-theme";

/** The page follows the system until the reader chooses the other theme, and again once they choose the system's. */
export function setUpThemeButton(): void {
  const button = document.querySelector(".theme-button");
  if (!button) return;
  const { dataset } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = (): string => (prefersDark.matches ? "dark" : "light");
  const show = (theme: string): void => {
    if (dataset.theme !== theme) dataset.theme = theme;
    button.setAttribute("aria-pressed", String(theme === "dark"));
  };
  const showChosen = (): void => show(recall("localStorage", KEY) ?? systemTheme());

  button.addEventListener("click", () => {
    const theme = dataset.theme === "dark" ? "light" : "dark";
    remember("localStorage", KEY, theme === systemTheme() ? null : theme);
    show(theme);
  });
  prefersDark.addEventListener("change", showChosen);
  addEventListener("storage", showChosen);
  addEventListener("pageshow", showChosen);
  showChosen();
}
