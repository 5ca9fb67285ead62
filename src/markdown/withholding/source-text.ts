/** A lesson's text, prepared for patterns to search: what is code, maths or a comment is blanked, and offsets still hold. */
import type { Token } from "markdown-it";
import type { ParseContext, Problem } from "../context.ts";
import { nextSpan } from "../protected-spans.ts";
import { countNewlines } from "../scanning.ts";
import { metaOf, type Withheld } from "../tokens.ts";

export interface Range {
  start: number;
  end: number;
}

/** A stretch of the text that must not be published. */
export interface Region extends Range {
  what: Withheld | "comment";
  warning?: Problem;
}

/** Code or a displayed formula, by its lines. */
export interface Listing {
  from: number;
  to: number;
  type: string;
  info: string;
}

const LITERAL_HTML = /<(pre|script|style|textarea|code)[\s>][\s\S]*?(?:<\/\1>|(?=<\1[\s>])|$)|\bhttps?:\/\/[^\s<>]+/gi;
const MARKS_IN_MATHS = /[%<{\\★]/g;

/** Taken straight after the blocks are parsed, before later rules make other tokens of code fences. */
export function listingsIn(tokens: Token[]): Listing[] {
  return tokens.flatMap(({ type, info, map }) => {
    const isListing =
      type === "code_block" || type === "math_display" || (type === "fence" && !/^\s*\{=html/i.test(info));
    return isListing && map ? [{ from: map[0], to: map[1], type, info }] : [];
  });
}

export class SourceText {
  readonly src: string;
  /** The text with spaces for its code, its closed comments and the marks inside its formulas. */
  readonly prose: string;
  /** The comments that are closed, in order. */
  readonly comments: Range[] = [];
  private readonly lineStarts = [0];
  /** For each line of a paragraph, a listing, a piece of raw HTML or a Doenet element, the last line of that. */
  private readonly pieceEnds = new Map<number, number>();

  constructor(src: string, tokens: Token[], listings: Listing[], context: ParseContext) {
    this.src = src;
    for (const { index } of src.matchAll(/\n/g)) this.lineStarts.push(index + 1);
    for (const { type, map, content } of tokens) {
      if (!map || (type !== "inline" && type !== "html_block" && type !== "doenet_open")) continue;
      const last = type === "inline" ? map[0] + countNewlines(content) : map[1] - 1;
      for (let line = map[0]; line <= last; line++)
        this.pieceEnds.set(line, Math.max(last, this.lastLineOfPiece(line)));
    }
    for (const { from, to } of listings) for (let line = from; line < to; line++) this.pieceEnds.set(line, to - 1);
    const listed = listings.map(({ from, to }) => this.lines(from, to - 1));
    const spanless = this.withoutSpans(replaceRanges(src, listed, blank), context);
    this.prose = spanless.replace(LITERAL_HTML, (found, tag?: string) =>
      !tag || /<\/\w+>$/.test(found) ? blank(found) : found,
    );
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  /** `prose`, with some of what it blanks as it was typed. */
  proseWith(ranges: Range[]): string {
    return replaceRanges(this.prose, ranges, (_, { start, end }) => this.src.slice(start, end));
  }

  /** From the start of one line to the end of another, without the last line break. */
  lines(first: number, last: number = first): Range {
    return {
      start: this.lineStarts[first] ?? this.src.length,
      end: (this.lineStarts[last + 1] ?? this.src.length + 1) - 1,
    };
  }

  typedLine(line: number): string {
    const { start, end } = this.lines(line);
    return this.src.slice(start, end);
  }

  lineAt(offset: number): number {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.lineStarts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The end of the paragraph, or of the other piece of text, that holds `offset`. */
  endOfPiece(offset: number): number {
    return this.lines(this.lastLineOfPiece(this.lineAt(offset))).end;
  }

  /** Whether nothing but indentation and the markers of quotes and lists comes before `offset` in its line. */
  startsLine(offset: number): boolean {
    return /^[\s>*+\d.)-]*$/.test(this.src.slice(this.lines(this.lineAt(offset)).start, offset));
  }

  /** The last line that some block tokens were read from, their closing fences included. */
  lastLineOf(tokens: Token[]): number {
    const lastOf = (token: Token): number => Math.max((token.map?.[1] ?? 0) - 1, metaOf(token).block?.closedAt ?? 0);
    return this.lastLineOfPiece(tokens.reduce((last, token) => Math.max(last, lastOf(token)), 0));
  }

  private lastLineOfPiece(line: number): number {
    return this.pieceEnds.get(line) ?? line;
  }

  private withoutSpans(src: string, context: ParseContext): string {
    const source = { src };
    const spans: (Range & { kind: string })[] = [];
    for (let at = 0; at < src.length; ) {
      const { end } = this.lines(this.lineAt(at));
      const span = nextSpan(source, at, end, context);
      // The prose inside a Doenet element is Markdown too.
      at = !span ? end + 1 : span.kind === "element" ? span.start + 1 : span.end;
      if (span && span.kind !== "element") spans.push(span);
      if (span?.kind === "comment") this.comments.push(span);
    }
    // A stray `$$` can make a formula of a block's fences, which must still be seen.
    return replaceRanges(src, spans, (text, { kind }) =>
      kind === "math" || kind === "display" ? text.replace(MARKS_IN_MATHS, " ") : blank(text),
    );
  }
}

function blank(text: string): string {
  return text.replace(/[^\n]+/g, (run) => " ".repeat(run.length));
}

/** The text with each range replaced. Where ranges overlap, the later one has only what is left of it. */
export function replaceRanges<Each extends Range>(
  text: string,
  ranges: Each[],
  replace: (piece: string, range: Each) => string,
): string {
  let [result, done] = ["", 0];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    if (range.end <= done) continue;
    const start = Math.max(done, range.start);
    result += text.slice(done, start) + replace(text.slice(start, range.end), { ...range, start });
    done = range.end;
  }
  return result + text.slice(done);
}
