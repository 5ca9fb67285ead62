/** What stands in braces after a block, a heading, an image or a blank: `{#id .class flag key="value"}`. */
export interface BraceAttributes {
  id?: string;
  classes: string[];
  /** Keys are in lower case. A flag is `true`. */
  options: Record<string, string | true>;
}

const VALUE = String.raw`"((?:[^"\\]|\\.)*)"|'([^']*)'|[“”„]([^“”"]*)[“”"]|[‘’]([^‘’]*)[‘’']|([^\s{}]*[^\s,{}])`;
const ITEM = new RegExp(
  String.raw`[\s,]*(?:#([^\s{},]+)|\.([\p{L}\p{N}_-]+)|([\p{L}-][\p{L}\p{N}_.-]*)(?:\s*=\s*(?:${VALUE}))?|(\}))`,
  "uy",
);

/** Reads the groups of braces that start at `start`. */
export function readAttributes(text: string, start = 0): (BraceAttributes & { end: number }) | undefined {
  if (text[start] !== "{") return undefined;
  const attributes: BraceAttributes = { classes: [], options: {} };
  let end: number | undefined;
  let read: BraceAttributes = { classes: [], options: {} };
  ITEM.lastIndex = start + 1;
  for (let item = ITEM.exec(text); item; item = ITEM.exec(text)) {
    const [, id, className, key, doubleQuoted, ...others] = item;
    const closes = others.pop();
    if (id) read.id = id.normalize("NFC");
    if (className) read.classes.push(className.toLowerCase());
    if (key) read.options[key.toLowerCase()] = doubleQuoted?.replaceAll('\\"', '"') ?? others.find(isDefined) ?? true;
    if (!closes) continue;
    attributes.id = read.id ?? attributes.id;
    attributes.classes.push(...read.classes);
    Object.assign(attributes.options, read.options);
    end = ITEM.lastIndex;
    if (text[end] !== "{") break;
    read = { classes: [], options: {} };
    ITEM.lastIndex++;
  }
  return end === undefined ? undefined : { ...attributes, end };
}

/** Splits `Power rule {#power} {open}` into its text and its attributes. */
export function splitTrailingAttributes(line: string): { text: string; attributes?: BraceAttributes } {
  const whole = line.trim();
  if (!whole.endsWith("}")) return { text: whole };
  const joined = whole.replace(/\}\s+\{/g, (gap) => `}{${gap.slice(1, -1)}`);
  // A brace straight after a word is TeX or prose, unless an id follows it.
  for (const { index } of joined.matchAll(/(?<=^|[\s\]])\{|\{(?=#)/g)) {
    const attributes = readAttributes(joined, index);
    if (attributes?.end === joined.length) return { text: whole.slice(0, index).trim(), attributes };
  }
  return { text: whole };
}

function isDefined(value: string | undefined): boolean {
  return value !== undefined;
}
