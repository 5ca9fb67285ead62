export interface Macro {
  parameters: number;
  /** The default of an optional first argument. */
  optional?: string;
  body: string;
}

/** By name, with the backslash. */
export type Macros = Map<string, Macro>;

const DEFINERS = String.raw`\\(?:(?:new|renew|provide)command|DeclareMathOperator|[gex]?def)(?![A-Za-z])`;
export const STARTS_WITH_DEFINITION: RegExp = new RegExp(`^${DEFINERS}`);
const DEFINITION = new RegExp(
  String.raw`(${DEFINERS})(\*?)\s*(?:\{\s*(\\?[A-Za-z]+|\\.)\s*\}|(\\(?:[A-Za-z]+|.)))\s*(?:\[(\d)\]\s*(?:\[([^\]]*)\])?|((?:#\d\s*)*))`,
  "y",
);
const COMMAND = /\\(?:[A-Za-z]+|.)/gs;
const MAX_EXPANSIONS = 2000;
const MAX_GROWTH = 100_000;

/** Macros as `course.yml` and front matter give them, where `#1` in a body implies an argument. */
export function macrosFrom(...tables: Record<string, string>[]): Macros {
  const entries = tables.flatMap((table) => Object.entries(table));
  return new Map(
    entries.map(([name, body]) => {
      const parameters = Math.max(0, ...[...body.matchAll(/(?<!\\)#(\d)/g)].map((use) => Number(use[1])));
      return [name.startsWith("\\") ? name : `\\${name}`, { parameters, body }];
    }),
  );
}

/**
 * Expands `macros` in a formula, and moves its definitions into them. The result stands alone, so KaTeX and the viewer's
 * MathJax read it alike and it can be cached by its text. Returns nothing if the expansion does not end.
 */
export function expandMacros(source: string, macros: Macros): string | undefined {
  let tex = source;
  let expansions = 0;
  COMMAND.lastIndex = 0;
  for (let command = COMMAND.exec(tex); command; command = COMMAND.exec(tex)) {
    const after = COMMAND.lastIndex;
    const macro = macros.get(command[0]);
    const step = macro ? applyMacro(tex, after, macro) : takeDefinition(tex, command.index, macros);
    if (!step) continue;
    tex = joinTex(joinTex(tex.slice(0, command.index), step.text), tex.slice(step.end));
    if (++expansions > MAX_EXPANSIONS || tex.length > source.length + MAX_GROWTH) return undefined;
    COMMAND.lastIndex = command.index;
  }
  return tex;
}

/** Definitions of the macros that `source` uses, for DoenetML that is passed on as it was typed. */
export function preambleFor(source: string, macros: Macros): string {
  if (macros.size === 0) return "";
  const used = new Set(source.match(COMMAND)?.filter((name) => macros.has(name)));
  let preamble = "";
  for (const name of used) {
    const { parameters, optional, body } = macros.get(name) as Macro;
    for (const inner of body.match(COMMAND) ?? []) if (macros.has(inner)) used.add(inner);
    const signature = (parameters ? `[${parameters}]` : "") + (optional === undefined ? "" : `[${optional}]`);
    preamble += `\\newcommand{${name}}${signature}{${body}}`;
  }
  return preamble;
}

interface Step {
  text: string;
  end: number;
}

/** A `\newcommand` or one of its kin, as it was read. */
export interface Definition {
  name: string;
  macro: Macro;
  /** It is a `\providecommand`, which leaves a macro of that name as it is. */
  yields: boolean;
  end: number;
}

/** The definition that starts at `start`, if one does. */
export function readDefinition(tex: string, start: number): Definition | undefined {
  DEFINITION.lastIndex = start;
  const [whole, definer = "", star, bracedName, name = bracedName, count, optional, pattern = ""] =
    DEFINITION.exec(tex) ?? [];
  const body = whole && name ? readArgument(tex, start + whole.length) : undefined;
  if (!body || !name) return undefined;
  const text = definer.endsWith("Operator") ? `\\operatorname${star}{${body.text}}` : body.text;
  return {
    // MathJax lets a name go without its backslash.
    name: name.startsWith("\\") ? name : `\\${name}`,
    macro: { parameters: count ? Number(count) : pattern.split("#").length - 1, optional, body: text },
    yields: definer.startsWith("\\provide"),
    end: body.end,
  };
}

function takeDefinition(tex: string, start: number, macros: Macros): Step | undefined {
  const definition = readDefinition(tex, start);
  if (!definition) return undefined;
  if (!definition.yields || !macros.has(definition.name)) macros.set(definition.name, definition.macro);
  return { text: "", end: definition.end };
}

function applyMacro(tex: string, start: number, { parameters, optional, body }: Macro): Step | undefined {
  const values: string[] = [];
  let end = start;
  if (optional !== undefined) {
    const [given = "", value = optional] = /^\s*\[([^\]]*)\]/.exec(tex.slice(start)) ?? [];
    values.push(value);
    end += given.length;
  }
  while (values.length < parameters) {
    const argument = readArgument(tex, end);
    if (!argument) return undefined;
    values.push(argument.text);
    end = argument.end;
  }
  const pieces = body
    .split(/(?<!\\)#(\d)/)
    .map((piece, index) => (index % 2 ? (values[Number(piece) - 1] ?? "") : piece));
  return { text: pieces.reduce(joinTex, ""), end };
}

/** A group in braces, or else one command or character. */
function readArgument(tex: string, from: number): Step | undefined {
  const [first, item] = /^\s*(\\[A-Za-z]+|\\.|\0\d+\0|[^}])/su.exec(tex.slice(from)) ?? [];
  if (!first || !item) return undefined;
  const start = from + first.length;
  if (item !== "{") return { text: item, end: start };
  for (let at = start, depth = 1; at < tex.length; at++) {
    if (tex[at] === "\\") at++;
    else if (tex[at] === "{") depth++;
    else if (tex[at] === "}" && --depth === 0) return { text: tex.slice(start, at), end: at + 1 };
  }
  return undefined;
}

/** Keeps a command at the end of `before` from running into a letter at the start of `after`. */
function joinTex(before: string, after: string): string {
  const touches = /^[A-Za-z]/.test(after) && /\\[A-Za-z]+$/.test(before.slice(-40));
  return touches ? `${before} ${after}` : before + after;
}
