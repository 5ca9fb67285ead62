/** The names that an activity declares: its `let` variables and its named Doenet components. */
import type { Place } from "../../diagnostics/diagnostic.ts";
import { combined, type Meaning, type Traits, traitsOf, WHOLE } from "./expressions/traits.ts";
import { type Expression, namesIn, partsOf } from "./expressions/tree.ts";
import type { Names } from "./expressions/vocabulary.ts";
import { attempt, type Fault, refuse } from "./fault.ts";
import { type Definition, expressionsOf, type Head, readDefinition, readHead } from "./let-line.ts";
import { refuseEmptyRange } from "./range.ts";

export interface LetLine {
  text: string;
  place: Place;
}

export interface Variable {
  name: string;
  definition: Definition;
  meaning: Meaning;
  line: LetLine;
}

/** Doenet elements whose name can stand for a value in a key. */
const VALUES = new Set(
  `number integer math select selectFromSequence selectRandomNumbers selectPrimeNumbers sampleRandomNumbers
   samplePrimeNumbers slider mathInput point vector interval evaluate sum product min max mean median mod round floor
   ceil abs sign gcd lcm clampNumber wrapNumberPeriodic substitute extractMath mathList numberList text textInput`.split(
    /\s+/,
  ),
);
const FUNCTIONS = new Set(["function", "derivative", "piecewiseFunction"]);
const TEXTS = new Set(["text", "textInput"]);

export class Scope implements Names {
  /** Each after those that it uses. One whose line has a fault is left out. */
  readonly variables = new Map<string, Variable>();
  readonly faults = new Map<LetLine, Fault>();
  readonly doubts = new Map<LetLine, Fault[]>();
  readonly #derivatives = new Map<string, number>();
  readonly #outer: Scope | undefined;
  readonly #heads = new Map<string, Head & { line: LetLine }>();
  readonly #components: ReadonlyMap<string, string>;

  /** `components` gives the tag of each named Doenet component. A task inside another sees the names of `outer`. */
  constructor(lines: LetLine[], components: ReadonlyMap<string, string> = new Map(), outer?: Scope) {
    this.#outer = outer;
    this.#components = components;
    for (const line of lines) this.#onLine(line, () => this.#declare(line));
    const definitions = new Map<string, Definition>();
    for (const head of this.#heads.values()) {
      const doubts: Fault[] = [];
      this.doubts.set(head.line, doubts);
      this.#onLine(head.line, () => definitions.set(head.name, readDefinition(head, this, doubts)));
    }
    this.#defineInOrder(definitions);
  }

  kindOf(name: string): "value" | "function" | "other" | undefined {
    const head = this.#heads.get(name);
    if (head) return head.parameters ? "function" : "value";
    const tag = this.#components.get(name);
    if (tag === undefined) return this.#outer?.kindOf(name);
    return VALUES.has(tag) ? "value" : FUNCTIONS.has(tag) ? "function" : "other";
  }

  all(): string[] {
    return [...this.#heads.keys(), ...(this.#outer?.all() ?? [])];
  }

  variable(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.#outer?.variable(name);
  }

  /** The highest derivative of a function that is used. */
  derivativesOf(name: string): number {
    return this.#derivatives.get(name) ?? 0;
  }

  isText(name: string): boolean {
    return this.variable(name)?.meaning.isText ?? TEXTS.has(this.#components.get(name) ?? "");
  }

  /** Refuses what can't be computed, and notes the derivatives that it needs. */
  admit(expression: Expression, parameters: string[] = []): Traits {
    const traits = traitsOf(expression, (name) => (parameters.includes(name) ? WHOLE : this.variable(name)?.meaning));
    for (const part of partsOf(expression)) {
      if (part.type === "call" && part.origin === "declared") this.#needDerivative(part.name, part.primes);
    }
    return traits;
  }

  #needDerivative(name: string, order: number): void {
    if (this.#heads.has(name)) this.#derivatives.set(name, Math.max(order, this.derivativesOf(name)));
    else if (this.#outer) this.#outer.#needDerivative(name, order);
  }

  #onLine(line: LetLine, read: () => void): void {
    const { fault } = attempt(read);
    if (fault) this.faults.set(line, fault);
  }

  #declare(line: LetLine): void {
    const head = readHead(line.text);
    const earlier = (this.#heads.get(head.name) ?? this.#outer?.variable(head.name))?.line.place.line;
    if (earlier)
      refuse(`${head.name} is already declared, on line ${earlier}.`, "Give each variable of a task its own name.");
    const tag = this.#components.get(head.name);
    if (tag) refuse(`${head.name} is also the name of a <${tag}>.`, "Rename one of them.");
    this.#heads.set(head.name, { ...head, line });
  }

  /** Lines may come in any order. What is left waiting at the end is in a circle, or uses one. */
  #defineInOrder(definitions: Map<string, Definition>): void {
    const waiting = new Map<string, Set<string>>();
    const users = new Map([...definitions.keys()].map((name): [string, string[]] => [name, []]));
    for (const [name, definition] of definitions) {
      const own = this.#heads.get(name)?.parameters ?? [];
      const used = expressionsOf(definition)
        .flatMap(namesIn)
        .map((path) => path.split(/[.[]/)[0] ?? path);
      waiting.set(name, new Set(used.filter((each) => definitions.has(each) && !own.includes(each))));
      for (const each of waiting.get(name) ?? []) users.get(each)?.push(name);
    }
    const ready = [...waiting].filter(([, uses]) => uses.size === 0).map(([name]) => name);
    for (const name of ready) {
      waiting.delete(name);
      this.#define(name, definitions.get(name) as Definition);
      for (const user of users.get(name) ?? []) {
        const uses = waiting.get(user);
        if (uses?.delete(name) && uses.size === 0) ready.push(user);
      }
    }
    for (const circle of circlesIn(waiting)) {
      this.faults.set(this.#heads.get(circle[0] as string)?.line as LetLine, {
        code: "circular-variable",
        message: `${circle[0]} is defined in terms of itself: ${[...circle, circle[0]].join(" → ")}.`,
        hint: "Give one of them a value that does not use the others, or a new name.",
      });
    }
  }

  #define(name: string, definition: Definition): void {
    const { line, parameters } = this.#heads.get(name) as Head & { line: LetLine };
    this.#onLine(line, () => {
      const all = expressionsOf(definition).map((expression) => this.admit(expression, parameters));
      if (definition.type === "range") {
        if (all.some((each) => each.symbolic))
          refuse(`The range of ${name} needs real numbers.`, "Write it as in 2..9.");
        refuseEmptyRange(name, definition);
      }
      const deciding =
        definition.type === "range"
          ? [definition.from, definition.step ?? definition.from].map((each) => this.admit(each))
          : all;
      const meaning = { ...combined(deciding), parameters, isText: definition.type === "texts" };
      this.variables.set(name, { name, definition, meaning, line });
    });
  }
}

/** Every name in `uses` uses another one in it, so each walk ends in a circle, or in a walk that did. */
function circlesIn(uses: Map<string, Set<string>>): string[][] {
  const seen = new Set<string>();
  return [...uses.keys()].flatMap((start) => {
    const path: string[] = [];
    let name = start;
    for (; !seen.has(name); name = [...(uses.get(name) ?? [])][0] ?? name) {
      seen.add(name);
      path.push(name);
    }
    return path.includes(name) ? [path.slice(path.indexOf(name))] : [];
  });
}
