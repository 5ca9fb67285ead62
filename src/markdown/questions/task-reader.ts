import type { StateCore, Token } from "markdown-it";
import type { Code } from "../../diagnostics/codes.ts";
import { BLOCK_KINDS } from "../block-kinds.ts";
import { report } from "../context.ts";
import { type Block, errorToken, lineOf, metaOf, rewrite, setMeta, textToken } from "../tokens.ts";
import { isAnswerToken, readBlank } from "./answers.ts";
import { readChoices } from "./choices.ts";
import { declarationsOf, opensTask } from "./declarations.ts";
import { attempt, type Fault, refuse } from "./fault.ts";
import { lastTypedAnswer, readCondition, typedAnswer } from "./feedback.ts";
import { insertIntoFormula, resolveInsertion, unfilledIn } from "./insertions.ts";
import { Labeller } from "./labels.ts";
import type { Answer } from "./model.ts";
import { checkTaskOptions, type Options } from "./options.ts";
import type { LetLine, Scope } from "./scope.ts";

/** Gives an answer, or nothing if it has an error of its own. */
type AnswerSource = () => Answer | undefined;

/** Reads the tokens of one task in order, or those of an activity that are in no task. */
export class TaskReader {
  readonly #state: StateCore;
  readonly #tokens: Token[];
  readonly #scope: Scope;
  readonly #fences: Map<Token, LetLine[]>;
  readonly #labeller = new Labeller();
  readonly #ids = new Set<string>();
  /** For each open block: the options that its answers inherit, and the nearest answer when it opened. */
  readonly #blocks: { options: Options; nearest?: AnswerSource }[];
  #nearest: AnswerSource | undefined;
  #typedAnswers = 0;
  #inTitle = false;

  constructor(state: StateCore, tokens: Token[], options: Options = {}, outer?: Scope) {
    const { scope, fences } = declarationsOf(tokens, outer);
    this.#state = state;
    this.#tokens = tokens;
    this.#scope = scope;
    this.#fences = fences;
    this.#blocks = [{ options }];
  }

  read(tokens: Token[] = this.#tokens, labels?: Map<Token, string>): Token[] {
    return rewrite(tokens, (token, takeWhole) => {
      if (opensTask(token)) return this.#task(takeWhole());
      if (isAnswerToken(token) && !this.#inTitle) return this.#answer(takeWhole(), labels?.get(token));
      if (/^(?:heading|block_title|figure_caption)_/.test(token.type)) this.#inTitle = token.nesting > 0;
      if (token.type === "let") return this.#let(token);
      if (token.type === "container_block_open") return this.#openBlock(token, takeWhole);
      if (token.type === "container_block_close") this.#closeBlock(token);
      if (token.type === "doenet_open" && lastTypedAnswer(token)) this.#noteTypedAnswer(token);
      if (token.type.startsWith("math_") || token.type === "insertion" || token.type === "text")
        return this.#insert(token);
      const found = labels || this.#inTitle ? undefined : this.#labeller.read(token);
      if (token.type === "inline") token.children = this.read(token.children ?? [], found ?? new Map());
      return undefined;
    });
  }

  get #options(): Options {
    return this.#blocks.at(-1)?.options ?? {};
  }

  #task(tokens: Token[]): Token[] {
    const opening = tokens[0] as Token;
    const { options } = metaOf(opening).block as Block;
    const errors = this.#guard(opening, "invalid-task", () => checkTaskOptions(options));
    const inherited = errors.length > 0 ? {} : { ...this.#options, ...options };
    const inside = new TaskReader(this.#state, tokens.slice(1, -1), inherited, this.#scope).read();
    return [opening, ...inside, ...errors, ...tokens.slice(-1)];
  }

  #openBlock(token: Token, takeWhole: () => Token[]): Token[] | undefined {
    const { kind, options } = metaOf(token).block as Block;
    if (kind === "feedback") {
      const errors = this.#guard(token, "invalid-feedback", () => {
        setMeta(token, { condition: readCondition(options, () => this.#answerAbove()) });
      });
      if (errors.length > 0) return takeWhole() && errors;
    }
    const errors = kind === "part" ? this.#guard(token, "invalid-task", () => checkTaskOptions(options)) : [];
    const own = kind === "part" && errors.length === 0 ? options : {};
    this.#blocks.push({ options: { ...this.#options, ...own }, nearest: this.#nearest });
    return [...errors, token];
  }

  /** A question inside a hint or feedback is an aside, and later feedback is not about it. */
  #closeBlock(token: Token): void {
    const { kind } = metaOf(token).block as Block;
    const closed = this.#blocks.pop();
    if (kind === "feedback" || BLOCK_KINDS[kind].style === "folded") this.#nearest = closed?.nearest;
  }

  #answerAbove(): Answer | undefined {
    if (this.#nearest) return this.#nearest();
    refuse(
      "There is no answer above this feedback.",
      'Put it after a blank or choices in the same task, or give it {when="…"}.',
    );
  }

  #noteTypedAnswer(token: Token): void {
    const spareName = `typed-answer-${++this.#typedAnswers}`;
    this.#nearest = () => typedAnswer(token, this.#scope, spareName);
  }

  #answer(tokens: Token[], label = this.#labeller.question): Token[] {
    const opening = tokens[0] as Token;
    const surroundings = { scope: this.#scope, inherited: this.#options, label };
    let answer: Answer | undefined;
    let inside: Token[] = [];
    const code = opening.type === "choices_open" ? "invalid-choices" : "invalid-blank";
    const errors = this.#guard(opening, code, (doubts) => {
      const [read, rest] =
        opening.type === "blank" ? [readBlank(opening, surroundings, doubts), []] : readChoices(tokens, surroundings);
      if (read.id && this.#ids.has(read.id)) refuse(`Another blank has the id "${read.id}".`, "Give each its own.");
      if (read.id) this.#ids.add(read.id);
      [answer, inside] = [read, rest];
    });
    // The choices' own words label nothing.
    inside = this.read(inside, new Map());
    this.#nearest = () => answer;
    return answer ? [setMeta(opening, { answer }), ...inside] : errors;
  }

  #let(token: Token): Token[] {
    const scope = this.#scope;
    const lines = new Set(this.#fences.get(token));
    const variables = [...scope.variables.values()].filter(({ line }) => lines.has(line));
    const errors = [...lines].flatMap((line) => {
      const fault = scope.faults.get(line);
      for (const doubt of scope.doubts.get(line) ?? []) this.#report(line.place.line - 1, "ambiguous-math", doubt);
      return fault ? [errorToken(this.#report(line.place.line - 1, "invalid-variable", fault), true)] : [];
    });
    return [setMeta(token, { declared: { variables, scope } }), ...errors];
  }

  #insert(token: Token): Token[] {
    let shown = token;
    const errors = this.#guard(token, "invalid-variable", (doubts) => {
      if (token.type.startsWith("math_")) insertIntoFormula(token, this.#scope, doubts);
      else if (token.type === "text" || !resolveInsertion(token, this.#scope, false, doubts)) {
        if (token.type !== "text") shown = textToken(token.content, token);
        doubts.push(...unfilledIn(token.content, this.#scope));
      }
    });
    return errors.length > 0 ? errors : [shown];
  }

  /** Reports what `read` doubts or refuses, and gives the error to show in the place of `token`, if there is one. */
  #guard(token: Token, code: Code, read: (doubts: Fault[]) => void): Token[] {
    const doubts: Fault[] = [];
    const { fault } = attempt(() => read(doubts));
    if (fault) return [errorToken(this.#report(lineOf(token), code, fault), token.block)];
    for (const doubt of doubts) this.#report(lineOf(token), "ambiguous-math", doubt);
    return [];
  }

  #report(line: number, usualCode: Code, { code = usualCode, message, hint }: Fault): ReturnType<typeof report> {
    return report(this.#state, line, { code, message, hint });
  }
}
