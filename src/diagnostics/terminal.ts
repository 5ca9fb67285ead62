import { styleText } from "node:util";
import type { Diagnostic } from "./diagnostic.ts";

export interface TerminalOptions {
  /** A file's lines, or nothing if it is not a text file. */
  linesOf(file: string): string[] | undefined;
  color: boolean;
}

const EXCERPT_WIDTH = 110;

/** Each diagnostic with its place, its source line and its hint, and then the totals. */
export function formatForTerminal(diagnostics: Diagnostic[], { linesOf, color }: TerminalOptions): string {
  if (diagnostics.length === 0) return "";
  const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
    color ? styleText(style, text, { validateStream: false }) : text;

  const entries = diagnostics.map(({ file, line, column, severity, code, message, hint }) => {
    const tone = severity === "error" ? "red" : "yellow";
    const place = paint("bold", printable([file, line, column].filter(Boolean).join(":")));
    const rows = [`${place}: ${paint(tone, severity)}: ${indented(message)} ${paint("dim", `[${code}]`)}`];
    const source = linesOf(file)?.[line - 1];
    if (source?.trim()) {
      const { text, caret } = excerpt(printable(source), column);
      rows.push(`${paint("dim", `  ${line} |`)} ${text}`);
      if (caret)
        rows.push(`${paint("dim", `  ${" ".repeat(`${line}`.length)} |`)} ${paint(tone, "^".padStart(caret))}`);
    }
    if (hint) rows.push(`  ${paint("cyan", "hint:")} ${indented(hint)}`);
    return `${rows.join("\n")}\n\n`;
  });
  return `${entries.join("")}${totals(diagnostics)}\n`;
}

/** "1 lesson", "2 lessons". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function totals(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return `${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`;
}

/** A paragraph is often one long line, so show the part around the column. */
function excerpt(source: string, column?: number): { text: string; caret?: number } {
  const at = column && column <= source.length + 1 ? column : undefined;
  const start = at && at > EXCERPT_WIDTH - 20 ? at - EXCERPT_WIDTH / 2 : 0;
  const end = start + EXCERPT_WIDTH;
  const before = start > 0 ? "…" : "";
  const text = before + source.slice(start, end) + (end < source.length ? "…" : "");
  return { text, caret: at && at - start + before.length };
}

function indented(text: string): string {
  return text.split("\n").map(printable).join("\n    ");
}

/** A control character from a lesson would be a command to the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}
