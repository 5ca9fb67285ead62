/** Describes what an activity asks, for saved work. It reads what was typed, so it holds when the DoenetML changes. */
import type { Token } from "markdown-it";
import { BLOCK_KINDS } from "../../markdown/block-kinds.ts";
import { blankSolutions, type Markup } from "../../markdown/doenet/markup.ts";
import { scanElements } from "../../markdown/doenet/tags.ts";
import type * as model from "../../markdown/questions/model.ts";
import type { Variable } from "../../markdown/questions/scope.ts";
import { metaOf } from "../../markdown/tokens.ts";
import { fingerprint } from "../../work/fingerprint.ts";
import type { Answer, ComponentName, Question } from "../../work/question.ts";
import { ANSWER_MARK, exactTerm, isContent, STOP, termsOfProse } from "../../work/wording.ts";
import type { WrittenDoenetML } from "../render.ts";
import { type TokenNode, tokenTree } from "../token-tree.ts";
import { describeDraw, keyTracesOf } from "./draws-and-keys.ts";
import { format1Indices } from "./format-1-indices.ts";
import {
  formulasBehind,
  insertionText,
  isDrawn,
  namesTyped,
  termsOfFormula,
  termsOfTex,
  variablesBehind,
  withoutSpaces,
} from "./terms.ts";

/** Typed elements whose content is no part of what is asked. */
const ASIDES = new Set(["hint", "feedback", "solution", "givenAnswer", "title", "shortDescription", "description"]);
const CELLS = new Set(["td", "th"]);
/** "(1)" or "b)", which changes when an item is put before it. */
const ENUMERATOR = /^\s*\(?(?:\d{1,2}|[a-z]|[ivx]{2,4})\)\s/;
const TEX_ELEMENTS = new Set(["m", "me", "men", "md", "mdn"]);
const COMMENT = /<!--.*?(?:-->|$)/gs;
const TAG_OR_REFERENCE = /<(\/?)([A-Za-z][\w-]*)((?:"[^"]*"|'[^']*'|[^<>"'])*)>|\$+[\w(][\w.()-]*/g;

export function describeQuestion(tokens: Token[], written: WrittenDoenetML, revision: string): Question {
  const describer = new Describer(written);
  describer.read(tokenTree(tokens));
  const { terms, setup, answers, draws, hasTags } = describer;
  return { revision, text: terms.join(" "), setup: fingerprint(setup.join()), answers, draws, hasTags };
}

class Describer {
  terms: string[] = [];
  readonly setup: string[] = [];
  readonly answers: Answer[] = [];
  readonly draws: Question["draws"] = [];
  hasTags?: true;
  readonly #written: WrittenDoenetML;
  readonly #names = new Map<string, number>();
  /** What `variable` each draw has. A variable may be used above its `let` fence, so it is named when first met. */
  readonly #labels = new Map<Variable, string>();
  #headings: TokenNode[] = [];
  #indices?: Map<object, number>;
  /** Inside a hint, feedback or a solution, only blanks count. */
  #asides = 0;

  constructor(written: WrittenDoenetML) {
    this.#written = written;
  }

  read(nodes: TokenNode[]): void {
    for (const node of nodes) this.#readNode(node);
  }

  #readNode(node: TokenNode): void {
    const { token, children } = node;
    const { answer, block, declared, markup, link } = metaOf(token);
    if (answer) this.#readAnswer(answer, node);
    else if (declared) this.#readLet(declared.variables);
    else if (markup) this.#readMarkup(markup, children);
    else if (token.type === "block_title_open" || token.type === "choice_feedback_open") this.#readAside(children);
    else if (block && isAside(block.kind)) this.#readAside(children);
    else if (token.type === "insertion") this.#add([exactTerm(insertionText(token))]);
    else if (token.type.startsWith("math_")) this.#add(termsOfFormula(token));
    else if (token.type === "link_label") this.#add(termsOfProse(link?.typed ?? ""));
    else if (token.type === "image")
      this.#add([
        exactTerm(
          String(link?.typed ?? token.attrGet("src"))
            .split("/")
            .at(-1) ?? "",
        ),
      ]);
    else if (token.type === "code_inline") this.#add([exactTerm(token.content)]);
    else if (token.type === "fence" || token.type === "code_block") this.#add([exactTerm(fingerprint(token.content))]);
    else if (token.type === "tr_open") this.#readRow(children);
    else if (token.nesting > 0 || token.type === "inline") this.read(children);
    else this.#add(termsOfProse(this.#startsSentence ? token.content.replace(ENUMERATOR, "") : token.content));
    if (token.block && token.nesting > 0 && !CELLS.has(token.tag)) this.#add([STOP]);
  }

  #add(terms: string[]): void {
    if (this.#asides > 0) return;
    for (const term of terms) if (term !== STOP || !this.#startsSentence) this.terms.push(term);
  }

  get #startsSentence(): boolean {
    return (this.terms.at(-1) ?? STOP) === STOP;
  }

  /** A cell with a blank reads as a sentence of its own: its row's first cell, its column's heading, and itself. */
  #readRow(cells: TokenNode[]): void {
    if (cells[0]?.token.tag === "th") this.#headings = cells;
    for (const [column, cell] of cells.entries()) {
      const isAsked = holdsAnswer(cell);
      const names = [column > 0 ? cells[0] : undefined, this.#headings[column]].filter((each) => each !== undefined);
      if (isAsked) this.#add([STOP]);
      this.read([...(isAsked ? names.filter((each) => !holdsAnswer(each)) : []), cell]);
      if (isAsked) this.#add([STOP]);
    }
  }

  #readAside(nodes: TokenNode[]): void {
    this.#asides++;
    this.read(nodes);
    this.#asides--;
  }

  #readAnswer(answer: model.Answer, { token, children }: TokenNode): void {
    const name = this.#written.answerNames.get(answer);
    if (name === undefined) return;
    const { scope } = answer;
    const choices = answer.type === "choices" ? children.map((choice) => this.#termsOf(choice.children)) : undefined;
    const typed = answer.type === "blank" ? token.content : "";
    const key = choices
      ? choices.filter((_, at) => (answer as model.Choices).choices[at]?.correct).sort()
      : [withoutSpaces(typed), formulasBehind(typed, scope)];
    // Which choice is right may rest on any value that the question shows.
    const drawn = variablesBehind(choices ? scope.all().join(" ") : typed, scope).filter(isDrawn);
    const readsInput = namesTyped(typed).some((each) => scope.kindOf(each) && !scope.variable(each));
    this.terms.push(ANSWER_MARK);
    this.answers.push({
      ...this.#componentName(name),
      kind: answer.type === "choices" ? "choice" : answer.keys[0]?.type === "text" ? "text" : "math",
      hasId: answer.id !== undefined || undefined,
      key: fingerprint(key.join("|")),
      choices,
      uses: drawn.length > 0 ? drawn.map((variable) => this.#labelOf(variable)) : undefined,
      readsInput: readsInput || undefined,
      format1: { index: this.#indexOf(answer), keys: keyTracesOf(answer), folded: this.#asides > 0 || undefined },
    });
  }

  #termsOf(nodes: TokenNode[]): string {
    const [terms, asides] = [this.terms, this.#asides];
    [this.terms, this.#asides] = [[], 0];
    this.read(nodes);
    const found = this.terms.filter(isContent).join(" ");
    [this.terms, this.#asides] = [terms, asides];
    return found;
  }

  #readLet(variables: Variable[]): void {
    this.setup.push(...variables.map(({ line }) => withoutSpaces(line.text)).sort());
    for (const variable of variables.filter(isDrawn)) {
      const draw = describeDraw(variable, this.#labelOf(variable), this.#indexOf(variable));
      this.draws.push({ ...draw, ...this.#componentName(draw.name) });
    }
  }

  /** `prose` holds the tokens of each element whose content is Markdown. */
  #readMarkup(markup: Markup, prose: TokenNode[]): void {
    this.hasTags = true;
    const source = blankSolutions(markup.source).replace(COMMENT, (comment) => " ".repeat(comment.length));
    let done = 0;
    for (const { name, start, end, contentStart, contentEnd } of scanElements(source).values()) {
      const nodes = prose[markup.prose.findIndex((each) => each.start === start)]?.children;
      const isWhole = name === "answer" || ASIDES.has(name) || TEX_ELEMENTS.has(name) || nodes;
      if (start < done || !isWhole) continue;
      this.#readTags(source.slice(done, start));
      done = end;
      if (name === "answer") this.#readTypedAnswer(source.slice(start, end));
      else if (ASIDES.has(name)) this.#readAside(nodes ?? []);
      else if (nodes) this.read(nodes);
      else this.#add(termsOfTex(source.slice(contentStart, contentEnd)));
    }
    this.#readTags(source.slice(done));
  }

  #readTypedAnswer(source: string): void {
    const key = withoutSpaces(source.replace(TYPED_DESCRIPTION, ""));
    this.terms.push(ANSWER_MARK);
    this.answers.push({ name: "", kind: "tag", key: fingerprint(key) });
  }

  /** The text between tags is prose. A tag's attributes are setup. */
  #readTags(source: string): void {
    let done = 0;
    for (const { 0: whole, 1: closes, 2: name, 3: attributes = "", index } of source.matchAll(TAG_OR_REFERENCE)) {
      this.#add(termsOfProse(source.slice(done, index)));
      done = index + whole.length;
      if (name === undefined) this.#add([exactTerm(whole)]);
      else if (closes) this.#add(name === "p" || name === "li" ? [STOP] : []);
      else if (attributes.trim()) this.setup.push(name + withoutSpaces(attributes));
    }
    this.#add(termsOfProse(source.slice(done)));
  }

  #componentName(name: string): ComponentName {
    const nth = this.#names.get(name) ?? 0;
    this.#names.set(name, nth + 1);
    return { name, nth: nth || undefined };
  }

  #labelOf(variable: Variable): string {
    const namesakes = [...this.#labels.keys()].filter(({ name }) => name === variable.name).length;
    const label = this.#labels.get(variable) ?? (namesakes > 0 ? `${variable.name} ${namesakes + 1}` : variable.name);
    this.#labels.set(variable, label);
    return label;
  }

  #indexOf(subject: object): number {
    this.#indices ??= format1Indices(this.#written.nodes);
    return this.#indices.get(subject) ?? 0;
  }
}

const TYPED_DESCRIPTION = /<(shortDescription|label)\b.*?<\/\1>/gs;

function holdsAnswer({ token, children }: TokenNode): boolean {
  const { answer, markup } = metaOf(token);
  return answer !== undefined || markup !== undefined || children.some(holdsAnswer);
}

function isAside(kind: keyof typeof BLOCK_KINDS): boolean {
  return kind === "hint" || kind === "feedback" || kind === "instructor" || BLOCK_KINDS[kind].solution === true;
}
