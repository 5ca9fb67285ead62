export const FILE_CODES = {
  "folder-missing": { severity: "error", summary: "The course folder does not exist, or is not a folder." },
  "folder-empty": { severity: "error", summary: "The course folder holds no lesson." },
  "file-unreadable": { severity: "error", summary: "A file can't be opened, or does not hold text." },
  "file-too-large": { severity: "error", summary: "A file passes the limit on size." },
  "file-skipped": {
    severity: "warning",
    summary: "A folder can't be opened, or a file has a rival of the same purpose.",
  },
  "format-not-read": { severity: "warning", summary: "A notebook, or a page in another format, makes no page." },
  "symlink-skipped": { severity: "warning", summary: "A symbolic link loops, is broken, or leads out of the project." },
  "encoding-guessed": { severity: "warning", summary: "A file is not Unicode, so its encoding was guessed." },
  "settings-syntax": { severity: "warning", summary: "Front matter, `course.yml` or `_meta.json` is malformed." },
  "setting-invalid": { severity: "warning", summary: "A setting has a value that it can't take, or an ambiguous one." },
  "setting-unknown": { severity: "warning", summary: "A setting's name is unknown, or looks misspelled." },
  "withheld-in-doubt": {
    severity: "warning",
    summary: "Something may have been meant to be withheld, so it is left out of the site.",
  },
  "double-dollar-unset": {
    severity: "warning",
    summary: "A Jekyll site has `$$` in its sentences, and no `doubleDollar`.",
  },
  "url-collision": { severity: "error", summary: "Two lessons would have the same address." },
} as const;
