/** What `check` and worksheets need to know about the questions that an activity has in Markdown. Plain data. */
export interface QuestionFacts {
  answers: unknown[];
}
