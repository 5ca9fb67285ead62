const TAG = /<\/?[A-Za-z][\w-]*\s(?:[^<>"'“”‘’]|"[^"<]*"|'[^'<]*'|[“”][^“”"<]*[“”]|[‘’][^‘’'<]*[‘’])*>/g;
const PIECE = /"[^"]*"|'[^']*'|[“”]([^“”]*)[“”]|[‘’]([^‘’]*)[‘’]|[^\S\n\t ]/g;

/**
 * A `.doenet` file without what a word processor or a web page does to tags: curly quotes around a value, and no-break
 * spaces between attributes. Text, values, lines and columns stay as they are.
 */
export function mendDoenetFile(text: string): string {
  return text.replace(TAG, (tag) =>
    tag.replace(PIECE, (piece, double?: string, single?: string) => {
      if (double !== undefined) return `"${double}"`;
      if (single !== undefined) return `'${single}'`;
      return piece.length === 1 ? " " : piece;
    }),
  );
}
