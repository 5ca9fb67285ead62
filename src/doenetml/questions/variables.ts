/** `let` lines and `{{ }}` as DoenetML. */
import { constantValue, type Expression, partsOf } from "../../markdown/questions/expressions/tree.ts";
import type { Range } from "../../markdown/questions/let-line.ts";
import type { Insertion } from "../../markdown/questions/model.ts";
import { stepsTo } from "../../markdown/questions/range.ts";
import type { Scope, Variable } from "../../markdown/questions/scope.ts";
import { type Element, element, type Raw, raw } from "../tree.ts";
import { derivativeName, isNumber, mathText, reference, valueElement } from "./expression.ts";

export function setupElement(variables: Variable[], scope: Scope): Element {
  const declarations = variables.flatMap((variable) =>
    declare(variable, scope).map((each) => ({ ...each, place: variable.line.place })),
  );
  return element("setup", {}, declarations);
}

export function insertionNode({ value, traits, scope, inMath }: Insertion): Element | Raw {
  const name = value.type === "reference" ? value.name : "";
  const node = traits ? valueElement(mathText(value, scope), traits) : raw(`$(${name})`);
  const known = traits ?? scope.variable(name)?.meaning;
  // As text, Doenet writes a power of ten as `6.02 * 10^23`.
  return !inMath && known?.scientific && isNumber(known) ? element("m", {}, [node]) : node;
}

/** The name of the component that draws a variable's value. */
export function drawName({ name, definition, meaning }: Variable): string {
  return definition.type === "range" && meaning.fractional ? `${name}-steps` : name;
}

function declare(variable: Variable, scope: Scope): Element[] {
  const { name, definition, meaning } = variable;
  switch (definition.type) {
    case "range":
      return meaning.fractional ? steppedRange(variable, definition, scope) : wholeRange(name, definition, scope);
    case "texts":
      return [
        oneOf(
          name,
          definition.texts.map((text) => element("text", {}, [text])),
        ),
      ];
    case "list":
      return [
        oneOf(
          name,
          definition.values.map((value) => valueElement(mathText(value, scope), scope.admit(value))),
        ),
      ];
    case "formula":
      return [valueElement(mathText(definition.formula, scope), meaning, { name })];
    case "function": {
      const { parameters, formula } = definition;
      const symbols = parameters.map((parameter, index) =>
        /^[A-Za-z]$/.test(parameter) ? parameter : `x${index + 1}`,
      );
      const text = mathText(
        formula,
        scope,
        new Map(parameters.map((parameter, index) => [parameter, symbols[index] ?? ""])),
      );
      const derivatives = Array.from({ length: scope.derivativesOf(name) }, (_, order) =>
        element("derivative", { name: derivativeName(name, order + 1) }, [raw(reference(derivativeName(name, order)))]),
      );
      return [element("function", { name, variables: symbols.join(" ") }, [raw(text)]), ...derivatives];
    }
  }
}

function oneOf(name: string, values: Element[]): Element {
  return element(
    "select",
    { name },
    values.map((value) => element("option", {}, [value])),
  );
}

/** An attribute takes no tags and splits at spaces, so all but a number or a variable is computed beside it. */
function attributeValues(name: string): { computed: Element[]; valueFor(text: string): Raw } {
  const computed: Element[] = [];
  const valueFor = (text: string): Raw => {
    if (/^(?:-?[\d.]+|\$\w+)$/.test(text)) return raw(text);
    const helper = `${name}-limit-${computed.length + 1}`;
    computed.push(element("number", { name: helper }, [raw(text)]));
    return raw(reference(helper));
  };
  return { computed, valueFor };
}

function selection(name: string, parts: { from: string; to: string; step?: string; except: string[] }): Element[] {
  const { computed, valueFor } = attributeValues(name);
  const [from, to, step] = [parts.from, parts.to, parts.step].map((text) => (text ? valueFor(text) : undefined));
  const exclude = parts.except.length > 0 ? raw(parts.except.map((text) => valueFor(text).raw).join(" ")) : undefined;
  return [...computed, element("selectFromSequence", { name, from, to, step, exclude })];
}

function wholeRange(name: string, { from, to, step, except }: Range, scope: Scope): Element[] {
  // Doenet can count the variants, and so make them all differ, only from plain numbers.
  const text = (each: Expression): string => {
    const value = constantValue(each);
    return Number.isSafeInteger(value) ? String(value) : mathText(each, scope);
  };
  return selection(name, { from: text(from), to: text(to), step: step && text(step), except: except.map(text) });
}

/** It draws a count of steps. Adding up decimal steps would give 0.30000000000000004, and thirds would become decimals. */
function steppedRange(variable: Variable, range: Range, scope: Scope): Element[] {
  const { name, meaning } = variable;
  const [from, step] = [range.from, range.step].map((each) => (each ? `(${mathText(each, scope)})` : "1"));
  const steps = (value: Expression, round: (steps: number) => number = (exact) => exact): string => {
    const known = stepsTo(value, range);
    return known === undefined ? `round(((${mathText(value, scope)}) - ${from}) / ${step}, 9)` : String(round(known));
  };
  const count = drawName(variable);
  const sum = `${from} + ${reference(count)} * ${step}`;
  const decimals = meaning.decimal && !meaning.scientific ? decimalPlaces(range) : undefined;
  return [
    ...selection(count, {
      from: "0",
      to: steps(range.to, Math.floor),
      except: range.except.map((each) => steps(each)),
    }),
    valueElement(decimals === undefined ? sum : `round(${sum}, ${decimals})`, meaning, { name }),
  ];
}

/** The places that every value of the range fits in, if its start and step are plain decimals. */
function decimalPlaces({ from, step = from }: Range): number | undefined {
  const parts = [from, step].flatMap(partsOf).filter((part) => part.type !== "negative");
  const places = parts.map((part) => (part.type === "number" ? (part.digits.split(".")[1]?.length ?? 0) : Infinity));
  return Math.max(...places) <= 12 ? Math.max(...places) : undefined;
}
