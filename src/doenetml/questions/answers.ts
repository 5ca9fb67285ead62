/** Blanks, choices and the conditions of feedback as DoenetML. Doenet does all the grading. */
import type { Place } from "../../diagnostics/diagnostic.ts";
import { namesIn, partsOf } from "../../markdown/questions/expressions/tree.ts";
import type { Key, MathKey, TextKey } from "../../markdown/questions/key.ts";
import type * as model from "../../markdown/questions/model.ts";
import { type Attributes, type Element, element, type Node, raw } from "../tree.ts";
import { mathText, reference } from "./expression.ts";

/** With the name that it has in the document being written. */
export type Named<Unnamed> = Unnamed & { name: string };
type Blank = Named<model.Blank>;
type Choices = Named<model.Choices>;
type Answer = Blank | Choices;
type Condition = Omit<model.Condition, "answer"> & { answer?: Answer };

/** A response at the very edge of a tolerance must not fail by a rounding error. */
const EDGE = "1.000000001";
/** The relative difference at which Doenet's own comparison takes two numbers for equal. */
const SAME_NUMBER = "10^(-12)";

export function keyName(blank: Blank, index: number): string {
  return `${blank.name}-key-${index + 1}`;
}

export function choiceName(answer: Answer, index: number): string {
  return `${answer.name}-choice-${index + 1}`;
}

export function blankElement(blank: Blank): Element {
  const input = `${blank.name}-input`;
  const maths = blank.keys.filter((key) => key.type === "math");
  const awards = blank.keys.flatMap((key, index) =>
    awardsFor(key, blank, { name: keyName(blank, index) }, reference(input)),
  );
  const inputElement =
    maths.length === 0
      ? element("textInput", { name: input }, [description(blank)])
      : element("mathInput", { name: input, ...readingOf(maths) }, [description(blank)]);
  return answerElement(blank, comparisonOf(blank), [inputElement, ...awards]);
}

/** `contents` holds each choice's content and place, in the order typed. */
export function choicesElement(answer: Choices, contents: { nodes: Node[]; place: Place }[]): Element {
  const choices = answer.choices.map(({ correct }, index) =>
    element(
      "choice",
      { name: choiceName(answer, index), credit: correct ? 1 : undefined },
      contents[index]?.nodes,
      contents[index]?.place,
    ),
  );
  const { dropDown, multiple, partial, shuffle } = answer;
  const attributes = flags({
    inline: dropDown,
    selectMultiple: multiple,
    matchPartial: partial,
    shuffleOrder: shuffle,
  });
  return answerElement(answer, {}, [element("choiceInput", attributes, [description(answer), ...choices])]);
}

/** The feedback, after what its condition needs. `name` is unique among the activity's feedback. */
export function feedbackElements(condition: Condition, name: string, content: Node[]): Element[] {
  const { answer, verdict, responses, choice, when } = condition;
  const tests: string[] = [];
  const setup: Element[] = [];
  if (answer) {
    const property = (which: string): string => reference(`${answer.name}.${which}`);
    tests.push(
      choice === undefined
        ? property("responseHasBeenSubmitted")
        : reference(`${choiceName(answer, choice)}.submitted`),
    );
    if (verdict) tests.push(`${property("creditAchieved")} ${verdict === "correct" ? "=" : "<"} 1`);
    if (responses && answer.type === "blank") {
      const matches = responses.flatMap((key) => matchesOf(key, answer, property("submittedResponse")));
      setup.push(
        ...matches.map((match, index) => ({
          ...match,
          attributes: { name: `${name}-${index + 1}`, ...match.attributes },
        })),
      );
      tests.push(`(${matches.map((_, index) => reference(`${name}-${index + 1}`)).join(" or ")})`);
    }
  }
  if (when) tests.push(tests.length > 0 ? `(${when})` : when);
  const feedback = element("feedback", { condition: raw(tests.join(" and ")) }, content);
  return setup.length > 0 ? [element("setup", {}, setup), feedback] : [feedback];
}

/** A key or an example as an element that holds its value. */
export function valueOfKey(key: Key, blank: Blank, attributes: Attributes = {}): Element {
  if (key.type === "text") return element("text", attributes, textOf(key));
  // With b = -3, the form of `x + b` is `x - 3`.
  const simplify = blank.exact && namesIn(key.value).length > 0 ? "numbers" : undefined;
  return element("math", { ...attributes, simplify }, [raw(mathText(key.value, blank.scope))]);
}

function answerElement({ name, weight, attempts }: Answer, attributes: Attributes, children: Node[]): Element {
  return element("answer", { name, weight, maxNumAttempts: attempts, ...attributes }, children);
}

function description({ label }: Answer): Element {
  return element("shortDescription", {}, [label]);
}

function flags(wanted: Record<string, boolean>): Attributes {
  return Object.fromEntries(Object.entries(wanted).map(([name, isOn]) => [name, isOn || undefined]));
}

function comparisonOf({ keys, exact, unordered, matchCase }: Blank): Attributes {
  return {
    ...flags({
      caseInsensitiveMatch: keys[0]?.type === "text" && !matchCase,
      unorderedCompare: unordered,
      symbolicEquality: exact,
    }),
    simplifyOnCompare: exact ? "normalizeOrder" : undefined,
  };
}

/** How the input reads what a student types: `2E3` is a number unless `E` is in the key, and so on for `g(t + 1)`. */
function readingOf(keys: MathKey[]): Attributes {
  const symbols = new Set(keys.flatMap((key) => partsOf(key.value)).map((part) => part.type === "symbol" && part.name));
  const functions = ["f", "g"].filter((letter) => !symbols.has(letter));
  return {
    ...flags({ parseScientificNotation: !symbols.has("E") }),
    functionSymbols: functions.length < 2 ? functions.join(" ") : undefined,
  };
}

function awardsFor(key: Key, blank: Blank, named: Attributes, response: string): Element[] {
  if (key.type === "text")
    return spellingsOf(key).map((each, index) =>
      element("award", {}, [valueOfKey(each, blank, index === 0 ? named : {})]),
    );
  const nearness = nearnessTest(key, blank, response, named);
  if (nearness) return [element("award", {}, [element("when", {}, nearness)])];
  return [element("award", allowedError(key, blank), [valueOfKey(key, blank, named)])];
}

function matchesOf(key: Key, blank: Blank, response: string): Element[] {
  const nearness = key.type === "math" && nearnessTest(key, blank, response);
  if (nearness) return [element("boolean", {}, nearness)];
  const attributes = { ...comparisonOf(blank), ...(key.type === "math" ? allowedError(key, blank) : {}) };
  const spellings = key.type === "text" ? spellingsOf(key) : [key];
  return spellings.map((each) => element("boolean", attributes, [raw(`${response} = `), valueOfKey(each, blank)]));
}

/**
 * Doenet's own allowance for error is relative to the response, not to the key, and it takes any tiny number for zero.
 * So a single number is compared by subtraction.
 */
function nearnessTest(key: MathKey, blank: Blank, response: string, named: Attributes = {}): Node[] | undefined {
  const { traits, tolerance, value } = key;
  if (traits.symbolic || !(tolerance || (traits.scientific && !blank.exact))) return undefined;
  const size = `abs(${mathText(value, blank.scope)})`;
  const amount = tolerance && `abs(${mathText(tolerance.amount, blank.scope)})`;
  const allowed = !tolerance
    ? `${size} * ${SAME_NUMBER}`
    : `${tolerance.relative ? `${size} * ${amount} / 100` : amount} * ${EDGE}`;
  return [
    raw(`abs(${response} - `),
    valueOfKey(key, blank, named),
    raw(") <= "),
    element("number", {}, [raw(allowed)]),
  ];
}

function allowedError({ tolerance }: MathKey, blank: Blank): Attributes {
  if (!tolerance) return {};
  return { allowedErrorInNumbers: raw(mathText(tolerance.amount, blank.scope)), allowedErrorIsAbsolute: true };
}

function textOf({ pieces }: TextKey): Node[] {
  return pieces.map((piece) => (typeof piece === "string" ? piece : raw(`$(${piece.reference})`)));
}

/** A keyboard types a straight apostrophe, and a phone a curly one. */
function spellingsOf(key: TextKey): TextKey[] {
  if (!key.pieces.some((piece) => typeof piece === "string" && /['’]/.test(piece))) return [key];
  return ["'", "’"].map((mark) => ({
    ...key,
    pieces: key.pieces.map((piece) => (typeof piece === "string" ? piece.replace(/['’]/g, mark) : piece)),
  }));
}
