/** The theme's script. A page reads fully without it, and a layout may leave out any part that it looks for. */
import { addCopyButtons } from "./copy-code.ts";
import { nameFormulas } from "./formula-names.ts";
import { followLinksFromDisk } from "./links.ts";
import { previewReferences } from "./previews.ts";
import { unfoldForPrint } from "./print.ts";
import { watchWideContent } from "./scrolling.ts";
import { setUpSearch } from "./search.ts";
import { setUpSidebar } from "./sidebar.ts";
import { setUpThemeButton } from "./theme-button.ts";
import { followReading } from "./toc.ts";

nameFormulas();
setUpSidebar();
setUpThemeButton();
setUpSearch();
followReading();
addCopyButtons();
watchWideContent();
previewReferences();
unfoldForPrint();
followLinksFromDisk();
