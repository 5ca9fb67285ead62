import { isTask } from "../../markdown/block-kinds.ts";
import { attempt } from "../../markdown/questions/fault.ts";
import { lastTypedAnswer } from "../../markdown/questions/feedback.ts";
import type { Answer, Blank, Choices } from "../../markdown/questions/model.ts";
import { weightOf } from "../../markdown/questions/options.ts";
import { type Block, metaOf, placeOf } from "../../markdown/tokens.ts";
import type { DoenetContext, Renderers } from "../context.ts";
import { countOfBlank, countOfFeedbackSetup, countOfInsertion, countOfLet } from "../description/format-1-sizes.ts";
import { serialize } from "../serialize.ts";
import type { TokenNode } from "../token-tree.ts";
import type { Element, Format1Count, Node } from "../tree.ts";
import { blankElement, choicesElement, feedbackElements, keyName, type Named, valueOfKey } from "./answers.ts";
import type { AnswerFacts, QuestionFacts } from "./facts.ts";
import { insertionNode, setupElement } from "./variables.ts";

export const QUESTION_RENDERERS: Renderers = {
  let: ({ token }) => {
    const { declared } = metaOf(token);
    if (!declared?.variables.length) return [];
    const { variables, scope } = declared;
    return [{ ...setupElement(variables, scope), format1: countOfLet(variables, scope) }];
  },
  insertion: ({ token }) => {
    const { insertion } = metaOf(token);
    return [insertion ? { ...insertionNode(insertion), format1: countOfInsertion(insertion) } : token.content];
  },
  blank: ({ token }, context) => {
    const { answer } = metaOf(token);
    if (answer?.type !== "blank") return [];
    return [{ ...blankElement(introduce(answer, context)), place: placeOf(token), format1: countOfBlank(answer) }];
  },
  drop_down_open: choices,
  choices_open: choices,
};

export function emptyFacts(): QuestionFacts {
  return { answers: [] };
}

/** Finishes a block's element. `bare` is for the task that an activity is, whose content stands without the element. */
export function questionBlock(whole: Element, node: TokenNode, context: DoenetContext, bare: boolean): Node[] {
  const { condition, block } = metaOf(node.token);
  if (bare) return whole.children;
  if (condition) {
    const answer = condition.answer && named(condition.answer, context);
    const elements = feedbackElements(
      { ...condition, answer },
      `feedback-${++namesOf(context).feedback}`,
      whole.children,
    );
    const format1 = countOfFeedbackSetup(condition);
    return elements.map((each) => ({ ...each, place: whole.place, ...(each.name === "setup" && { format1 }) }));
  }
  const { kind, options } = block as Block;
  // Doenet gives full credit for a part with nothing to answer, so only one that asks something is scored.
  if (!(kind === "part" || isTask(kind)) || !asks(node)) return [whole];
  const weight = attempt(() => weightOf(options)).value;
  return [{ ...whole, attributes: { ...whole.attributes, aggregateScores: true, weight } }];
}

function asks({ token, children }: TokenNode): boolean {
  return metaOf(token).answer !== undefined || lastTypedAnswer(token) !== undefined || children.some(asks);
}

function choices({ token, children }: TokenNode, context: DoenetContext): Node[] {
  const unnamed = metaOf(token).answer as Choices | undefined;
  if (!unnamed) return [];
  const answer = introduce(unnamed, context);
  const isFeedback = (node: TokenNode): boolean => node.token.type === "choice_feedback_open";
  const contents = children.map((choice) => ({
    nodes: context.render(choice.children.filter((node) => !isFeedback(node))),
    place: placeOf(choice.token),
  }));
  const feedback = children.flatMap(({ children: parts }, choice) =>
    parts
      .filter(isFeedback)
      .flatMap((quote) => feedbackElements({ answer, choice }, "", context.render(quote.children))),
  );
  const format1: Format1Count = { marks: [[unnamed, 0]] };
  return [{ ...choicesElement(answer, contents), place: placeOf(token), format1 }, ...feedback];
}

/** Names are given as a document is written, because embeds and whole lessons bring many questions into one. */
const namings = new WeakMap<DoenetContext, { answers: Map<Answer, string>; feedback: number }>();

/** The `name` of each answer that has been written. */
export function answerNames(context: DoenetContext): ReadonlyMap<Answer, string> {
  return namesOf(context).answers;
}

function namesOf(context: DoenetContext): { answers: Map<Answer, string>; feedback: number } {
  const names = namings.get(context) ?? { answers: new Map(), feedback: 0 };
  namings.set(context, names);
  return names;
}

function named<Kind extends Answer>(answer: Kind, context: DoenetContext): Named<Kind> {
  const { answers } = namesOf(context);
  const name: string = answers.get(answer) ?? answer.id ?? `answer-${answers.size + 1}`;
  answers.set(answer, name);
  return Object.assign({ ...answer, label: answer.label || context.labels.answer }, { name });
}

/** Names an answer, and records what checking it takes. */
function introduce<Kind extends Answer>(unnamed: Kind, context: DoenetContext): Named<Kind> {
  const answer = named(unnamed, context);
  const { name, scope } = answer;
  const variables = scope.all().filter((each) => scope.kindOf(each) === "value");
  const ofBlank =
    answer.type === "blank" ? factsOfBlank(answer as Named<Blank>) : { keys: [], exact: false, examples: [] };
  context.questions.answers.push({ name, variables, ...ofBlank });
  return answer;
}

function factsOfBlank(blank: Named<Blank>): Pick<AnswerFacts, "keys" | "exact" | "examples"> {
  const examples = blank.examples.map(({ accepted, typed, response }, index) => {
    const name = `${blank.name}-example-${index + 1}`;
    return { accepted, typed, name, doenetML: serialize([valueOfKey(response, blank, { name, hide: true })]).doenetML };
  });
  return { keys: blank.keys.map((_, index) => keyName(blank, index)), exact: blank.exact, examples };
}
