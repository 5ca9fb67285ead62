import { isComponent, stateOf, textOf } from "./components.ts";
import { loadCore } from "./extracted.ts";
import type { Component, MathExpression } from "./internals.ts";
import { MathValue } from "./value.ts";

/** LaTeX for a maths input, text for a text input, or the places of choices as shown, from 0. */
export type Response = string | number[];

export type Value = MathValue | string;

export interface Choice {
  /** With maths as LaTeX. */
  text: string;
  credit: number;
  /** Its place as typed, from 0. */
  typedAt: number;
  offset?: number;
}

interface Surroundings {
  dispatch(component: Component, action: string, args: object): Promise<void>;
  named(name: string, origin: Component): Promise<Component | undefined>;
}

const KINDS: Record<string, "math" | "text" | "choice" | undefined> = {
  mathInput: "math",
  textInput: "text",
  choiceInput: "choice",
};

/** An `<answer>` in a running document. */
export class RunningAnswer {
  readonly #answer: Component;
  readonly #document: Surroundings;

  constructor(answer: Component, document: Surroundings) {
    this.#answer = answer;
    this.#document = document;
  }

  /** Where it stands in the DoenetML. */
  get span(): { start: number; end: number } | undefined {
    const { position } = this.#answer;
    return position && { start: position.start.offset, end: position.end.offset };
  }

  /** What it takes. Nothing if it has several inputs or none, is disabled, or is graded by hand. */
  async kind(): Promise<"math" | "text" | "choice" | undefined> {
    const input = await this.#input();
    if (!input || (await stateOf(input, "disabled")) || (await stateOf(this.#answer, "handGraded"))) return undefined;
    return KINDS[input.componentType];
  }

  async takesSeveralChoices(): Promise<boolean> {
    const input = await this.#input();
    return input !== undefined && (await stateOf(input, "selectMultiple")) === true;
  }

  /** Its choices in the order shown, or none if it is not a choice. */
  async choices(): Promise<Choice[]> {
    const input = await this.#input();
    if (input?.componentType !== "choiceInput") return [];
    const typed = childrenOf(input, "choice");
    const choices: Choice[] = [];
    for (const place of await stateOf<number[]>(input, "choiceOrder")) {
      const choice = typed[place - 1] as Component;
      const text = (await textOf(choice)).replace(/\s+/g, " ").trim();
      const credit = await stateOf<number>(choice, "credit");
      choices.push({ text, credit, typedAt: place - 1, offset: choice.position?.start.offset });
    }
    return choices;
  }

  /** Each award's credit, with the value that earns it. One that is earned by logic has no value. */
  async awards(): Promise<{ credit: number; value?: Value }[]> {
    const addsUp = (await stateOf<number>(this.#answer, "numAwardsCredited")) > 1;
    const awards = [];
    for (const award of childrenOf(this.#answer, "award")) {
      const [only, ...others] = award.activeChildren;
      const plain = !addsUp && only && isComponent(only) && others.length === 0 && only.componentType !== "when";
      awards.push({
        credit: await stateOf<number>(award, "credit"),
        value: plain ? await this.#valueOf(only) : undefined,
      });
    }
    return awards;
  }

  /** The value of what `$name` would mean beside this answer. */
  async valueNamed(name: string): Promise<Value | undefined> {
    const component = await this.#document.named(name, this.#answer);
    return component && this.#valueOf(component);
  }

  /** Enters the response and presses "Check work". Gives the credit. */
  async submit(response: Response): Promise<number> {
    await this.#enter(response, {});
    await this.#document.dispatch(this.#answer, "submitAnswer", {});
    return stateOf(this.#answer, "creditAchieved");
  }

  /** The credit that the response would get. It uses up no attempt. */
  async creditFor(response: Response): Promise<number> {
    await this.#enter(response, { skipRendererUpdate: true });
    return stateOf(this.#answer, "creditAchievedIfSubmit");
  }

  async #valueOf(component: Component): Promise<Value | undefined> {
    const value = await stateOf<MathExpression | number | string | undefined>(component, "value");
    if (typeof value === "string") return value;
    if (typeof value === "number") return new MathValue(loadCore().mathExpressions.fromAst(value));
    return value?.tree === undefined ? undefined : new MathValue(value);
  }

  async #enter(response: Response, args: object): Promise<void> {
    const input = await this.#input();
    if (!input) throw new Error("This answer has no single input.");
    const act = (action: string, more = {}): Promise<void> =>
      this.#document.dispatch(input, action, { ...args, ...more });
    if (typeof response !== "string") {
      return act("updateSelectedIndices", { selectedIndices: response.map((place) => place + 1) });
    }
    // An input ignores what is typed until it has been drawn.
    await stateOf(input, "rawRendererValue");
    if (input.componentType === "textInput") await act("updateImmediateValue", { text: response });
    else await act("updateRawValue", { rawRendererValue: response });
    await act("updateValue");
  }

  async #input(): Promise<Component | undefined> {
    const inputs = await stateOf<{ componentIdx: number }[]>(this.#answer, "inputChildren");
    if (inputs.length !== 1) return undefined;
    return this.#answer.activeChildren
      .filter(isComponent)
      .find((each) => each.componentIdx === inputs[0]?.componentIdx);
  }
}

function childrenOf(parent: Component, type: string): Component[] {
  return parent.activeChildren.filter(isComponent).filter((child) => child.componentType === type);
}
