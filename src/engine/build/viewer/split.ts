/**
 * Cuts a bundled module back into several. The published chunks mix what every activity needs with what few or none
 * do, and their statements have side effects, so a bundler can't drop them one by one. It can drop a whole module.
 */
import { type AnyNode, type Program, parse } from "acorn";

/** A part's name, and text from the top-level statement with which it starts. A name may come again. */
export type Cut = readonly [part: string, from: string];

/** The part that is thrown away. The bundler must be made to fail if anything turns out to need it. */
export const UNUSED = "unused";

export interface SplitModule {
  /** Each part exports all that it declares, and imports what it uses from the others. */
  parts: Map<string, string>;
  /** Where each export of the original now stands. */
  exports: Map<string, { part: string; name: string }>;
}

interface Part {
  code: string[];
  declares: Set<string>;
  uses: Set<string>;
}

/** `specifierOf` gives the name by which the other parts import a part. */
export function splitModule(source: string, cuts: readonly Cut[], specifierOf: (part: string) => string): SplitModule {
  const starts = locate(source, cuts);
  const parts = new Map<string, Part>();
  const homes = new Map<string, string>();
  const imports: { code: string; names: string[] }[] = [];
  const exported: [alias: string, name: string][] = [];

  for (const statement of parse(source, { ecmaVersion: "latest", sourceType: "module" }).body) {
    const code = source.slice(statement.start, statement.end);
    if (statement.type === "ImportDeclaration") {
      imports.push({ code, names: statement.specifiers.map(({ local }) => local.name) });
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const each of statement.specifiers) exported.push([nameOf(each.exported), nameOf(each.local)]);
    } else {
      const name = starts.findLast(({ offset }) => offset < statement.end)?.part ?? "";
      const part = parts.get(name) ?? { code: [], declares: new Set(), uses: new Set() };
      parts.set(name, part);
      part.code.push(code);
      collectNames(statement, part.uses);
      for (const declared of declaredBy(statement)) {
        part.declares.add(declared);
        homes.set(declared, name);
      }
    }
  }

  function assemble({ code, declares, uses }: Part): string {
    const outside = imports.filter(({ names }) => names.some((name) => uses.has(name))).map((each) => each.code);
    const siblings = [...parts]
      .map(([name, other]) => ({ name, wanted: [...other.declares].filter((id) => uses.has(id) && !declares.has(id)) }))
      .filter(({ wanted }) => wanted.length > 0)
      .map(({ name, wanted }) => `import { ${wanted.join(", ")} } from "${specifierOf(name)}";`);
    return [...outside, ...siblings, ...code, `export { ${[...declares].join(", ")} };`].join("\n");
  }

  // Only its names are left, for the imports that a local variable of the same name made us write.
  const hollow = ({ declares }: Part) => `export let ${[...declares].join(", ")};`;

  return {
    parts: new Map([...parts].map(([name, part]) => [name, name === UNUSED ? hollow(part) : assemble(part)])),
    exports: new Map(exported.map(([alias, name]) => [alias, { part: homes.get(name) ?? "", name }])),
  };
}

function locate(source: string, cuts: readonly Cut[]): { part: string; offset: number }[] {
  let offset = 0;
  return cuts.map(([part, from]) => {
    offset = source.indexOf(from, offset);
    if (offset < 0) throw new Error(`The part "${part}" should start at ${JSON.stringify(from)}, which is gone.`);
    return { part, offset };
  });
}

function nameOf(node: AnyNode): string {
  return node.type === "Identifier" ? node.name : "";
}

function declaredBy(statement: Program["body"][number]): Set<string> {
  const names = new Set<string>();
  if (statement.type === "VariableDeclaration") for (const { id } of statement.declarations) collectNames(id, names);
  if (statement.type === "FunctionDeclaration" || statement.type === "ClassDeclaration") names.add(statement.id.name);
  return names;
}

/** Ignores scopes, and so may find too many. */
function collectNames(node: AnyNode, names: Set<string>): void {
  if (node.type === "Identifier") return void names.add(node.name);
  for (const [field, value] of Object.entries(node)) {
    if (typeof value !== "object" || value === null) continue;
    if ((field === "key" || field === "property") && "computed" in node && !node.computed) continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) collectNames(child, names);
  }
}
