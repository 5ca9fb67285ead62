import type { Place } from "../diagnostics/diagnostic.ts";
import type { Question } from "../work/question.ts";
import type { QuestionFacts } from "./questions/facts.ts";
import type { MappedDoenetML } from "./source-map.ts";

/** A piece of a lesson that runs in the viewer. Plain data, so that it can be cached and sent to a worker. */
export interface Activity extends MappedDoenetML {
  /** The id of its element, and what its saved work is stored under. Unique in the lesson. */
  key: string;
  /** Its heading as text, such as "Problem 3.1: Power rule". Empty for a graph or a fence. */
  title: string;
  place: Place;
  /** Whether it is a task block, such as `::: problem`. */
  task: boolean;
  /** Whether it holds an answer, and so has a score. */
  graded: boolean;
  /** Its share in the course's score, beside the other graded activities. */
  weight: number;
  /** A hash of its DoenetML without the numbers and addresses of what it refers to. The engine's state fits while this holds. */
  revision: string;
  /** What it asks. Saved work follows this through edits. */
  description: Question;
  /** Definitions of the TeX macros that its typed DoenetML uses. */
  texPreamble: string;
  /** It has an error, so the page shows that and does not run it. */
  broken: boolean;
  questions: QuestionFacts;
}
