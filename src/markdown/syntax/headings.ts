import { slug } from "github-slugger";
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import anchor from "markdown-it-anchor";
import { splitTrailingAttributes } from "../attributes.ts";
import { plainText } from "../plain-text.ts";
import { metaOf, setMeta, type Target } from "../tokens.ts";
import { endsInWithheldSpan } from "../withholding/attribute-marks.ts";

/** The id that GitHub would give a heading, so that existing links keep working. Letters of any script stay. */
export function slugOf(text: string): string {
  return slug(text.normalize("NFC").replace(/\s/g, " ")).replace(/^-+$/, "");
}

/** Gives each heading an id: its `{#id}`, or one from its text. */
export function headings(md: MarkdownIt): void {
  md.core.ruler.before("inline", "heading_attributes", readAttributes);
  md.use(anchor, {
    slugifyWithState: numberedSlug,
    getTokensText: plainText,
    tabIndex: false,
    failOnNonUnique: false,
    callback: (token, { slug: id }) => {
      const { target } = metaOf(token);
      if (target) target.id ??= id;
    },
  } satisfies anchor.AnchorOptions);
}

const repeats = new WeakMap<object, Map<string, number>>();

/** markdown-it-anchor would number equal headings too, but counts up from 1 for each of them. */
function numberedSlug(text: string, state: object): string {
  const counts = repeats.get(state) ?? new Map<string, number>();
  const id = slugOf(text) || "section";
  const count = counts.get(id) ?? 0;
  repeats.set(state, counts.set(id, count + 1));
  return count === 0 ? id : `${id}-${count}`;
}

function readAttributes({ tokens }: StateCore): void {
  for (const [index, token] of tokens.entries()) {
    const title = tokens[index + 1];
    if (token.type !== "heading_open" || !title) continue;
    const typed = title.content;
    const { text, attributes } = endsInWithheldSpan(typed) ? { text: typed } : splitTrailingAttributes(typed);
    // `## The set {a, b}` has no attributes.
    const meant = attributes && (attributes.id || attributes.classes.length > 0 || attributes.options["-"]);
    if (meant) title.content = text;
    const id = attributes?.id ?? metaOf(token).target?.id;
    if (id) token.attrSet("id", id);
    const target: Target = { kind: "heading", id, explicit: id !== undefined, title };
    setMeta(token, { target });
    setMeta(tokens[index + 2] as Token, { closes: target });
  }
}
