export const EXPORT_CODES = {
  "nothing-to-export": { severity: "error", summary: "The lesson is withheld, or a worksheet would have no task." },
  "chromium-missing": { severity: "error", summary: "A PDF needs Chromium, which was not found or did not start." },
  "print-failed": { severity: "error", summary: "An activity, or the browser, failed while a PDF was being made." },
  "url-missing": { severity: "error", summary: "A cartridge of links needs the `url` of the published site." },
  "package-too-large": { severity: "error", summary: "A package has more than a zip file or SCORM can hold." },
  "package-crowded": {
    severity: "warning",
    summary: "A SCORM package has too many activities to name each to the LMS.",
  },
  "solution-left-out": { severity: "warning", summary: "A withheld solution would change a worksheet's numbers." },
} as const;
