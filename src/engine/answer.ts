import { isComponent, stateOf, textOf } from "./components.ts";
import type { Component } from "./internals.ts";

/** LaTeX for a maths input, text for a text input, or the places of choices as shown, from 0. */
export type Response = string | number[];

export interface Choice {
  /** With maths as LaTeX. */
  text: string;
  credit: number;
}

type Dispatch = (component: Component, action: string, args: object) => Promise<void>;

/** An `<answer>` in a running document. */
export class RunningAnswer {
  readonly #answer: Component;
  readonly #dispatch: Dispatch;

  constructor(answer: Component, dispatch: Dispatch) {
    this.#answer = answer;
    this.#dispatch = dispatch;
  }

  /** Its choices in the order shown, or none if it is not a choice. */
  async choices(): Promise<Choice[]> {
    const input = await this.#input();
    if (input?.componentType !== "choiceInput") return [];
    const typed = input.activeChildren.filter(isComponent).filter((child) => child.componentType === "choice");
    const shown = (await stateOf<number[]>(input, "choiceOrder")).flatMap((place) => typed[place - 1] ?? []);
    const choices: Choice[] = [];
    for (const choice of shown) {
      choices.push({
        text: (await textOf(choice)).replace(/\s+/g, " ").trim(),
        credit: await stateOf(choice, "credit"),
      });
    }
    return choices;
  }

  /** Enters the response and presses "Check work". Gives the credit. */
  async submit(response: Response): Promise<number> {
    await this.#enter(response);
    await this.#dispatch(this.#answer, "submitAnswer", {});
    return stateOf(this.#answer, "creditAchieved");
  }

  /** The credit that the response would get. It uses up no attempt. */
  async creditFor(response: Response): Promise<number> {
    await this.#enter(response);
    return stateOf(this.#answer, "creditAchievedIfSubmit");
  }

  async #enter(response: Response): Promise<void> {
    const input = await this.#input();
    if (!input) throw new Error("This answer has no single input.");
    if (typeof response !== "string") {
      return this.#dispatch(input, "updateSelectedIndices", { selectedIndices: response.map((place) => place + 1) });
    }
    if (input.componentType === "textInput") await this.#dispatch(input, "updateImmediateValue", { text: response });
    else await this.#dispatch(input, "updateRawValue", { rawRendererValue: response });
    await this.#dispatch(input, "updateValue", {});
  }

  async #input(): Promise<Component | undefined> {
    const inputs = await stateOf<{ componentIdx: number }[]>(this.#answer, "inputChildren");
    if (inputs.length !== 1) return undefined;
    return this.#answer.activeChildren
      .filter(isComponent)
      .find((each) => each.componentIdx === inputs[0]?.componentIdx);
  }
}
