/** The size of the paper, and what stands in its margins. */
export type PaperSize = "a4" | "letter";

/** In millimetres. */
const WIDTHS: Record<PaperSize, number> = { a4: 210, letter: 215.9 };
const SIDE_MARGIN = 22;
const LETTER_REGIONS = ["US", "CA", "MX", "PH", "CL", "CO", "CR", "GT", "PA", "PR", "SV", "VE"];

/** The paper of the country that the language names, or else of the one where it is most used. */
export function usualPaper(lang: string): PaperSize {
  try {
    return LETTER_REGIONS.includes(new Intl.Locale(lang.replaceAll("_", "-")).maximize().region ?? "")
      ? "letter"
      : "a4";
  } catch {
    return "a4";
  }
}

/** In CSS pixels. Graphs are drawn once, at the width that they find. */
export function textWidth(paper: PaperSize): number {
  return Math.floor(((WIDTHS[paper] - 2 * SIDE_MARGIN) * 96) / 25.4);
}

export function paperRule(paper: PaperSize): string {
  return `@page { size: ${paper}; margin: 22mm ${SIDE_MARGIN}mm 20mm; font: 8.5pt var(--font-text); color: var(--color-muted) }`;
}

export interface Margins {
  start: string;
  end: string;
  /** Its pages count from 1, whatever comes before them. */
  ownNumbers?: boolean;
}

/** For the pages of the elements whose `page` property is `name`. */
export function marginRule(name: string, { start, end, ownNumbers }: Margins): string {
  return `@page ${name} { ${ownNumbers ? `counter-increment: ${name};` : ""}
    @top-left { content: ${cssString(start)} }
    @top-right { content: ${cssString(end)} }
    @bottom-center { content: counter(${ownNumbers ? name : "page"}) }
  }`;
}

function cssString(text: string): string {
  const short = [...text].length > 70 ? `${[...text].slice(0, 69).join("")}…` : text;
  return `"${short.replace(/["\\<\n\r\f]/g, (special) => `\\${special.charCodeAt(0).toString(16)} `)}"`;
}
