import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { KEY_LINE, mendYamlLines, quoteValue } from "./yaml-lines.ts";

/** One top-level `key: value`. */
export interface Entry {
  key: string;
  line: number;
  /** As YAML reads it. */
  value: unknown;
  /** The same with every number and truth value as it was typed, so that the title `1.10` keeps its zero. */
  typed: unknown;
}

export interface Entries {
  entries: Entry[];
  /** The lines that nothing could be made of. */
  unread: { text: string; line: number }[];
}

/** Reads as much of some YAML as can be read. It makes plain data only, and never throws. */
export function readYamlEntries(source: string, firstLine = 1): Entries {
  const lines = mendYamlLines(source.split("\n"));
  const whole = parseEntries(lines, firstLine);
  if (whole) return { entries: whole, unread: [] };

  const result: Entries = { entries: [], unread: [] };
  const starts = lines.flatMap((line, index) => (index === 0 || /^[^\s#\]}-]|^---/.test(line) ? [index] : []));
  for (const [nth, start] of starts.entries()) {
    salvage(lines.slice(start, starts[nth + 1]), firstLine + start, result);
  }
  return result;
}

/** Reads one key with its indented lines: as YAML, else with the values that YAML refuses in quotes, else by line. */
function salvage(lines: string[], firstLine: number, result: Entries): void {
  const quoted = () => lines.map((line) => (parseEntries([line], 1) ? line : quoteValue(line)));
  const entries = parseEntries(lines, firstLine) ?? parseEntries(quoted(), firstLine);
  if (entries) {
    for (const entry of entries) result.entries.push(entry);
    return;
  }
  for (const [index, text] of lines.entries()) {
    const line = firstLine + index;
    const alone = parseEntries([text.trim()], line) ?? parseEntries([quoteValue(text.trim())], line);
    const lostItsValue = alone?.[0]?.typed === null;
    if (alone && !lostItsValue) result.entries.push(...alone);
    else result.unread.push({ text: text.trim(), line });
  }
}

function parseEntries(lines: string[], firstLine: number): Entry[] | undefined {
  const source = lines.join("\n");
  if (/^(?:---|\.\.\.)?\s*$/.test(source)) return [];
  try {
    const lineCounter = new LineCounter();
    const options = { lineCounter, uniqueKeys: false, prettyErrors: false, logLevel: "error" } as const;
    const document = parseDocument(source, options);
    // An unknown tag only warns, but it would swallow the first word of `title: !Important notes`.
    if (document.errors.length > 0 || document.warnings.length > 0) return undefined;
    if (!isMap(document.contents)) return typedValue(document.contents, document) === null ? [] : undefined;

    return document.contents.items.map(({ key, value }) => {
      const line = lineCounter.linePos(key?.range[0] ?? 0).line;
      const data: unknown = isNode(value) ? value.toJS(document) : null;
      const typed = typedValue(value, document);
      // Brackets around a title, as in `title: [Draft]`, are meant as text.
      const bracketed = typeof typed === "object" && /^(?:title|description)$/i.test(String(key));
      const asTyped = bracketed ? KEY_LINE.exec(lines[line - 1] ?? "")?.groups?.value : undefined;
      const text =
        typed === null || /^["'#]/.test(asTyped ?? "") || source.trimStart()[0] === "{" ? undefined : asTyped;
      return { key: String(key), line: firstLine + line - 1, value: data, typed: text ?? typed };
    });
  } catch {
    // Aliases that expand without bound, and nesting too deep for the stack.
    return undefined;
  }
}

function typedValue(node: unknown, document: Document): unknown {
  if (isAlias(node)) return typedValue(node.resolve(document), document);
  if (isSeq(node)) return node.items.map((item) => typedValue(item, document));
  if (isMap(node)) return Object.fromEntries(node.items.map((pair) => [pair.key, typedValue(pair.value, document)]));
  if (!isScalar(node) || node.value === null) return null;
  return node.source ?? String(node.value);
}
