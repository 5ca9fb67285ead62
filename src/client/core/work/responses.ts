/** Reads the response to a Markdown blank or choice from a running document, and enters one as a student would. */
import type { StoredResponse } from "../../../work/carry.ts";
import type { Answer } from "../../../work/question.ts";
import type { Entry, Response } from "../../../work/record.ts";
import { type Component, descendantsOf, type EngineDocument, read, type Written } from "./engine.ts";

const INPUTS = { math: "mathInput", text: "textInput", choice: "choiceInput", tag: "" };

export function writtenInput(document: EngineDocument, answer: Answer): Written | undefined {
  const written = answer.kind === "tag" ? undefined : document.written(answer);
  return written && descendantsOf(written).find(({ componentType }) => componentType === INPUTS[answer.kind]);
}

export class MarkdownAnswer {
  readonly #document: EngineDocument;
  readonly #answer: Component;
  readonly #input: Component;

  private constructor(document: EngineDocument, answer: Component, input: Component) {
    this.#document = document;
    this.#answer = answer;
    this.#input = input;
  }

  /** Nothing for a typed tag, or while the answer is not built. */
  static find(document: EngineDocument, answer: Answer): MarkdownAnswer | undefined {
    const input = document.running(writtenInput(document, answer));
    const running = input && document.running(document.written(answer));
    return running && new MarkdownAnswer(document, running, input);
  }

  /** The engine keeps what was submitted only as it parsed it. So this is called after every action, with its last result. */
  async response(before: Response | null | undefined): Promise<Response> {
    const typed = await this.#typed();
    const attempts = await read<number>(this.#answer, "numSubmissions");
    const isShuffled = this.#isChoice && (await read(this.#input, "shuffleOrder"));
    return {
      typed,
      submitted: attempts === 0 ? undefined : attempts === before?.attempts ? before.submitted : typed,
      attempts,
      credit: await read(this.#answer, "creditAchieved"),
      checked: await read(this.#answer, "justSubmitted"),
      order: isShuffled ? await this.#order() : undefined,
    };
  }

  /** Turns the forms that only format 1 has into entries. */
  async resolve<Stored extends StoredResponse>(response: Stored): Promise<Stored> {
    const { typed, typedAsShown, submittedTree } = response;
    if (typedAsShown) {
      const order = await this.#order();
      return { ...response, typed: (typed as number[]).flatMap((place) => order[place] ?? []) };
    }
    if (submittedTree === undefined) return response;
    const { context } = await read<{ context: MathContext }>(this.#input, "value");
    const tree = JSON.parse(JSON.stringify(submittedTree), (_key, value) =>
      value?.objectType === "special-numeric" ? Number(value.stringValue) : value,
    );
    return { ...response, submitted: context.fromAst(tree).toLatex({ showBlanks: false }) };
  }

  async enter(entry: Entry): Promise<void> {
    const act = (action: string, args?: object): Promise<void> => this.#document.act(this.#input, action, args);
    // Reading it also makes the input take what is typed, which it ignores until it has been drawn.
    if (JSON.stringify(await this.#typed()) === JSON.stringify(entry)) return;
    if (typeof entry !== "string") {
      const order = await this.#order();
      const shown = entry.map((place) => order.indexOf(place) + 1).sort((a, b) => a - b);
      const several = await read(this.#input, "selectMultiple");
      return act("updateSelectedIndices", { selectedIndices: several ? shown : shown.slice(0, 1) });
    }
    if (this.#input.componentType === INPUTS.text) await act("updateImmediateValue", { text: entry });
    else await act("updateRawValue", { rawRendererValue: entry });
    await act("updateValue");
  }

  /** Has what is entered marked, and uses no attempt. */
  async mark(): Promise<void> {
    await this.#document.act(this.#answer, "submitAnswer");
    await this.set({ numSubmissions: 0 });
  }

  set(values: Record<string, unknown>): Promise<void> {
    return this.#document.set(this.#answer, values);
  }

  get #isChoice(): boolean {
    return this.#input.componentType === INPUTS.choice;
  }

  async #typed(): Promise<Entry> {
    if (this.#input.componentType === INPUTS.math) return read(this.#input, "rawRendererValue");
    if (!this.#isChoice) return read(this.#input, "immediateValue");
    const order = await this.#order();
    const shown = await read<number[]>(this.#input, "selectedIndices");
    return shown.map((place) => order[place - 1] as number).sort((a, b) => a - b);
  }

  async #order(): Promise<number[]> {
    return (await read<number[]>(this.#input, "choiceOrder")).map((place) => place - 1);
  }
}

interface MathContext {
  fromAst(tree: unknown): { toLatex(options: object): string };
}
