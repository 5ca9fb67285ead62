/** When a `::: feedback` block shows. */
import type { Token } from "markdown-it";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { descendants, type Markup, type MarkupElement, readMarkup } from "../doenet/markup.ts";
import { attributeOf } from "../doenet/tags.ts";
import { metaOf, setMeta } from "../tokens.ts";
import { readResponses } from "./answers.ts";
import { refuse } from "./fault.ts";
import type { Answer, Blank, Condition } from "./model.ts";
import { flagOf, type Options, refuseUnknownOptions, textOf } from "./options.ts";
import type { Scope } from "./scope.ts";

const OPTIONS = ["correct", "incorrect", "for", "when"];

/** `nearest` gives the nearest answer above, unless that has an error. A `when` alone needs no answer. */
export function readCondition(options: Options, nearest: () => Answer | undefined): Condition {
  refuseUnknownOptions({ options, classes: [] }, OPTIONS, "Feedback");
  const [correct, incorrect] = [flagOf(options, "correct"), flagOf(options, "incorrect")];
  const [typed, when] = [textOf(options, "for"), textOf(options, "when")];
  if (correct && incorrect)
    refuse("Feedback can't be for both {correct} and {incorrect}.", "With neither, it shows after any response.");
  const verdict = correct ? "correct" : incorrect ? "incorrect" : undefined;
  if (when && !verdict && !typed) return { when };

  const answer = nearest();
  if (!typed || !answer) return { answer, verdict, when };
  if (answer.type === "blank") return { answer, verdict, when, responses: readResponses(typed, answer) };
  const texts = answer.choices.map(({ text }) => text);
  const choice = [plain, folded].map((read) => texts.map(read).indexOf(read(typed))).find((place) => place >= 0);
  if (choice === undefined)
    refuse(`No choice above reads "${typed}".`, didYouMean(typed, texts, "Copy the choice as it is typed."));
  return { answer, verdict, when, choice };
}

function plain(text: string): string {
  return text.replace(/\s+/g, "");
}

function folded(text: string): string {
  return plain(text).replace(/[$*`]/g, "").toLowerCase();
}

export function lastTypedAnswer(token: Token): MarkupElement | undefined {
  return [...descendants(metaOf(token).markup?.elements ?? [])].findLast(({ name }) => name === "answer");
}

/** The last `<answer>` of some typed markup, as feedback sees it. If it has no name, it is given `spareName`. */
export function typedAnswer(token: Token, scope: Scope, spareName: string): Blank {
  const { source } = metaOf(token).markup as Markup;
  const element = lastTypedAnswer(token) as MarkupElement;
  const name = attributeOf(element, "name");
  if (!name && token.markup === "```") {
    refuse(
      "The <answer> in the fence above has no name for this feedback to refer to.",
      'Give it one: <answer name="slope">.',
    );
  }
  if (!name) {
    const at = element.start + "<answer".length;
    setMeta(token, { markup: readMarkup(`${source.slice(0, at)} name="${spareName}"${source.slice(at)}`, true) });
  }
  const takesText = /<(?:choice|text)|type\s*=\s*["']text/i.test(source.slice(element.start, element.end));
  const keys: Blank["keys"] = takesText ? [{ type: "text", pieces: [] }] : [];
  return {
    type: "blank",
    id: name ?? spareName,
    label: "",
    scope,
    keys,
    exact: false,
    unordered: false,
    matchCase: false,
    examples: [],
  };
}
