import type { Place } from "../diagnostics/diagnostic.ts";

/** A stretch of generated DoenetML, by offsets, and where it was typed. */
export interface Span {
  start: number;
  end: number;
  place: Place;
  /** Copied as typed, so its lines follow the lesson's lines. */
  verbatim?: true;
}

export interface MappedDoenetML {
  doenetML: string;
  /** In order of `start`, so an inner span comes after the spans around it. */
  spans: Span[];
}

/** Where the DoenetML at `offset` was typed. */
export function placeAt({ doenetML, spans }: MappedDoenetML, offset: number): Place | undefined {
  const span = spans.findLast(({ start, end }) => start <= offset && offset < end);
  if (!span?.verbatim) return span?.place;
  const linesDown = doenetML.slice(span.start, offset).split("\n").length - 1;
  return { file: span.place.file, line: span.place.line + linesDown };
}
