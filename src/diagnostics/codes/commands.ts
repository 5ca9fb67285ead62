export const COMMAND_CODES = {
  "path-not-found": { severity: "error", summary: "The folder or file named on the command line does not exist." },
  "output-refused": {
    severity: "error",
    summary: "The output would overwrite the course's own files, or an export a file of another kind.",
  },
  "output-not-ours": { severity: "error", summary: "A build would overwrite or remove a file that it did not write." },
  "output-kept": { severity: "warning", summary: "A stale file in the output was edited, so it is not removed." },
  "host-refused": { severity: "error", summary: "`--host` or the plugin's `host` is not an address." },
  "project-failed": { severity: "error", summary: "The Eleventy project can't be loaded, or has an untested version." },
  "file-access-failed": { severity: "error", summary: "A command could not read or write a file." },
  "render-failed": { severity: "error", summary: "A markdown-it plugin, or a fault of ours, stopped a lesson." },
  "layout-failed": { severity: "error", summary: "A template in the project's `layouts` folder has a fault." },
  "layout-missing": { severity: "warning", summary: "`layout` names a layout that the project does not have." },
  "reserved-key": { severity: "warning", summary: "A front matter key is one that Eleventy keeps for itself." },
  "output-conflict": {
    severity: "warning",
    summary: "A copied file or an `.html` page has the address of another page, and is left out.",
  },
  "output-list-damaged": { severity: "warning", summary: "The list of what the last build wrote can't be read." },
  "search-failed": { severity: "warning", summary: "Pagefind could not build the search index." },
} as const;
