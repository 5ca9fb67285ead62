/** What `check` and worksheets need to know about the questions that an activity has in Markdown. Plain data. */
export interface QuestionFacts {
  answers: AnswerFacts[];
}

export interface AnswerFacts {
  /** The name of its `<answer>`. */
  name: string;
  /** The `let` variables in its reach, less the functions. */
  variables: string[];
  /** The names of the components that hold its keys. None for choices. */
  keys: string[];
  /** The key's form counts, so it must be shown as it is. */
  exact: boolean;
  /** Students' DoenetML lacks these. `doenetML` is a hidden element called `name`, which holds the response. */
  examples: { accepted: boolean; typed: string; name: string; doenetML: string }[];
}
