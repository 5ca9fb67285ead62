const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For text and for attribute values in double quotes, in HTML and in XML. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

/** JSON that nothing in it can break out of a `<script>` element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** Attributes for a tag, each with its leading space. `true` is a bare attribute, and `false` or nothing is none. */
export function htmlAttributes(attributes: Record<string, string | number | boolean | null | undefined>): string {
  let written = "";
  for (const [name, value] of Object.entries(attributes)) {
    if (value === true) written += ` ${name}`;
    else if (value !== false && value !== undefined && value !== null)
      written += ` ${name}="${escapeHtml(String(value))}"`;
  }
  return written;
}
