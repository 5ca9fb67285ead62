import type { Token } from "markdown-it";
import { metaOf, type Target, walk } from "../markdown/tokens.ts";

/** A Doenet `name` for each heading, block and figure with an id: the id itself where Doenet allows it. */
export function namesFor(tokens: Token[]): Map<Target, string> {
  const taken = new Set<string>();
  const targets: Target[] = [];
  walk(tokens, (token) => {
    const { markup, target } = metaOf(token);
    for (const [, name = ""] of markup?.source.matchAll(/\sname\s*=\s*["']([^"']*)/g) ?? []) taken.add(name);
    if (target?.id && /^(?:heading|container_block|figure)_open$/.test(token.type)) targets.push(target);
  });
  return new Map(
    targets.map((target) => {
      const base = validName(target.id ?? "");
      let name = base;
      for (let suffix = 2; taken.has(name); suffix++) name = `${base}-${suffix}`;
      taken.add(name);
      return [target, name];
    }),
  );
}

/** Names are ASCII and start with a letter. Accents go, and other scripts are spelled by code point. */
function validName(id: string): string {
  const ascii = id
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]/gu, (character) => (character < "\x80" ? "-" : `u${character.codePointAt(0)?.toString(16)}`));
  return /^[A-Za-z]/.test(ascii) ? ascii : `s-${ascii}`;
}
