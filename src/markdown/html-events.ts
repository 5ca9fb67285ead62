import { Tokenizer } from "htmlparser2";

export interface HtmlAttribute {
  value: string;
  /** The offsets of the value, inside its quotes. */
  start: number;
  end: number;
}

export type HtmlEvent =
  | { type: "open"; name: string; attributes: Map<string, HtmlAttribute>; selfClosing: boolean }
  | { type: "close"; name: string }
  | { type: "text"; text: string; start: number; end: number }
  | { type: "comment"; start: number; end: number };

/** Reads a piece of HTML as it comes, with no tree: Markdown cuts raw HTML into pieces whose tags don't balance. */
export function htmlEvents(html: string): HtmlEvent[] {
  const events: HtmlEvent[] = [];
  let tag = { name: "", attributes: new Map<string, HtmlAttribute>() };
  let attribute = { name: "", nameEnd: 0, value: "" };
  let textEnd = 0;
  const addText = (text: string, start: number, end: number): void => {
    const last = events.at(-1);
    if (last?.type === "text" && last.end === start) Object.assign(last, { text: last.text + text, end });
    else events.push({ type: "text", text, start, end });
    textEnd = end;
  };
  const comment = (start: number, end: number): void => {
    if (html.startsWith("<!--", start - 4)) events.push({ type: "comment", start: start - 4, end: end + 1 });
  };
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: true },
    {
      ontext: (start, end) => addText(html.slice(start, end), start, end),
      ontextentity: (point, end) =>
        addText(String.fromCodePoint(point), Math.max(textEnd, html.lastIndexOf("&", end - 1)), end),
      onopentagname: (start, end) => {
        tag = { name: html.slice(start, end).toLowerCase(), attributes: new Map() };
      },
      onattribname: (start, end) => {
        attribute = { name: html.slice(start, end).toLowerCase(), nameEnd: end, value: "" };
      },
      onattribdata: (start, end) => {
        attribute.value += html.slice(start, end);
      },
      onattribentity: (point) => {
        attribute.value += String.fromCodePoint(point);
      },
      onattribend: (_quote, end) => {
        const [before = "", quote = ""] = /^\s*=\s*(["']?)/.exec(html.slice(attribute.nameEnd, end)) ?? [];
        tag.attributes.set(attribute.name, {
          value: attribute.value,
          start: attribute.nameEnd + before.length,
          end: end - quote.length,
        });
      },
      onopentagend: () => events.push({ type: "open", ...tag, selfClosing: false }),
      onselfclosingtag: () => events.push({ type: "open", ...tag, selfClosing: true }),
      onclosetag: (start, end) => events.push({ type: "close", name: html.slice(start, end).toLowerCase() }),
      oncomment: comment,
      oncdata: (start, end, trailing) => addText(html.slice(start, end - trailing), start, end - trailing),
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return events;
}
