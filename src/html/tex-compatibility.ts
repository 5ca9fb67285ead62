const NOTHING = "hfill qedhere centering boldmath unboldmath allowdisplaybreaks displaybreak xspace numberthis protect";
const OPERATORS = "arccot arcsec arccsc sech csch";

/** LaTeX and MathJax commands that KaTeX lacks, each as its nearest equivalent. */
export const KATEX_MACROS: Record<string, string> = {
  ...Object.fromEntries(NOTHING.split(" ").map((name) => [`\\${name}`, "\\relax"])),
  ...Object.fromEntries(OPERATORS.split(" ").map((name) => [`\\${name}`, `\\operatorname{${name}}`])),
  "\\mbox": "\\text{#1}",
  "\\framebox": "\\fbox{#1}",
  "\\textsc": "\\text{#1}",
  "\\textsl": "\\textit{#1}",
  "\\textdegree": "°",
  "\\euro": "\\text{€}",
  "\\mathbbm": "\\mathbb{#1}",
  "\\mathds": "\\mathbb{#1}",
  "\\mit": "\\relax",
  "\\ensuremath": "\\TextOrMath{$#1$}{#1}",
  "\\cancelto": "\\overset{#1}{\\cancel{#2}}",
  "\\nicefrac": "{}^{#1}\\!/_{#2}",
  "\\sfrac": "{}^{#1}\\!/_{#2}",
  "\\sideset": "{}#1\\!\\mathop{{#3}#2}",
  "\\iddots": "\\mathinner{⋰}",
  "\\iiiint": "\\iint\\!\\!\\iint",
  "\\idotsint": "\\int\\!\\cdots\\!\\int",
  "\\bigtimes": "\\mathop{\\Large\\times}",
  "\\overparen": "\\overgroup{#1}",
  "\\wideparen": "\\overgroup{#1}",
  "\\overarc": "\\overgroup{#1}",
  "\\mspace": "\\mskip{#1}",
  "\\strut": "\\mathstrut",
  "\\lefteqn": "\\mathrlap{#1}",
  "\\shoveleft": "#1",
  "\\shoveright": "#1",
  "\\style": "#2",
  "\\class": "#2",
  "\\cssId": "#2",
  "\\bbox": "#1",
  "\\eqalign": "\\begin{aligned}#1\\end{aligned}",
  "\\displaylines": "\\begin{gathered}#1\\end{gathered}",
  "\\intertext": "\\\\ &\\text{#1} \\\\",
};

const GROUP = String.raw`\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}`;

const RESPELLINGS: [pattern: RegExp, replace: (whole: string, ...groups: string[]) => string][] = [
  [/\\(?:require|vspace\*?)\s*\{[^{}]*\}|\\(?:begin|end)\{subequations\}/g, () => ""],
  [/\\(begin|end)\{(?:multline|displaymath)\*?\}/g, (_, side) => `\\${side}{gather*}`],
  [/\\(begin|end)\{flalign\*?\}/g, (_, side) => `\\${side}{align*}`],
  [
    /\\begin\{eqnarray\*?\}((?:(?!\\begin\{eqnarray)[\s\S])*?)\\end\{eqnarray\*?\}/g,
    (_, rows) => `\\begin{align*}${alignRows(rows)}\\end{align*}`,
  ],
  [/\\begin\{([pb])smallmatrix\}/g, (_, kind) => `\\left${kind === "p" ? "(" : "["}\\begin{smallmatrix}`],
  [/\\end\{([pb])smallmatrix\}/g, (_, kind) => `\\end{smallmatrix}\\right${kind === "p" ? ")" : "]"}`],
  [/\\(begin|end)\{tabular\}/g, (_, side) => `\\${side}{array}`],
  [
    new RegExp(String.raw`\\begin\{array\}\s*(?:\[[tbc]\]\s*)?${GROUP}`, "g"),
    (_, columns) => `\\begin{array}{${plainColumns(columns)}}`,
  ],
  [
    new RegExp(String.raw`\\multicolumn\{(\d\d?)\}\{[^{}]*\}${GROUP}`, "g"),
    (_, span, cell) => `{${cell}}${"&".repeat(Math.max(0, Number(span) - 1))}`,
  ],
  [/\\cline\{[^{}]*\}/g, () => "\\hline "],
  [/\\bbox\s*\[([^[\]]*)\]/g, (_, style) => (style.includes("border") ? "\\boxed" : "")],
  [/\\enclose\{[^{}]*\}(?:\[[^[\]]*\])?/g, (whole) => (whole.includes("strike") ? "\\cancel" : "\\boxed")],
  [/\\unicode\{x([\dA-Fa-f]{1,5})\}/g, (_, code) => `{\\char"${code.toUpperCase()}}`],
  [/\\up(alpha|beta|gamma|delta|lambda|mu|pi|sigma|tau|phi|omega)(?![A-Za-z])/g, (_, letter) => `\\${letter}`],
  [/([_^])\s*(\\(?:max|min|sup|inf|lim|log|ln|det|dim)(?![A-Za-z]))/g, (_, script, name) => `${script}{${name}}`],
  [
    new RegExp(String.raw`(\\(?:text[a-z]{0,6}|mbox))\s*${GROUP}`, "g"),
    (_, command, words) => `${command}{${escapeText(words)}}`,
  ],
  [/(?<!\\)#/g, () => "\\#"],
];

/** The course numbers equations, so KaTeX must not. */
export function withoutNumbers(tex: string): string {
  return tex.includes("\\begin") ? tex.replace(/(\\(?:begin|end)\{(?:align|alignat|gather|equation))\}/g, "$1*}") : tex;
}

/** Respells what LaTeX or MathJax reads and KaTeX does not. */
export function forKatex(tex: string): string {
  return RESPELLINGS.reduce((respelled, [pattern, replace]) => respelled.replace(pattern, replace), tex);
}

/** `a &=& b` has one `&` more than `align` wants. Those of an inner matrix stay. */
function alignRows(rows: string): string {
  let [depth, column] = [0, 0];
  return rows.replace(/\\(?:begin|end)\b|\\.|[{}&]/g, (mark) => {
    if (mark === "\\begin" || mark === "{") depth++;
    else if (mark === "\\end" || mark === "}") depth--;
    else if (depth === 0 && mark === "\\\\") column = 0;
    return depth === 0 && mark === "&" && ++column === 2 ? " " : mark;
  });
}

function plainColumns(columns: string): string {
  return columns
    .replace(new RegExp(String.raw`\*\s*\{?(\d\d?)\}?\s*(?:${GROUP}|([lcr]))`, "g"), (_, count, group, one) =>
      (group ?? one).repeat(Number(count)),
    )
    .replace(new RegExp(String.raw`([@!<>pmb])\s*${GROUP}`, "g"), (_, kind) => (/[pmb]/.test(kind) ? "l" : ""));
}

/** MathJax takes the words of `\text` as they are. */
function escapeText(words: string): string {
  return words.replace(/\$[^$]*\$|\\\((?:(?!\\\().)*?\\\)|\\.|[%&_]/g, (piece) =>
    piece.length === 1 ? `\\${piece}` : piece,
  );
}
