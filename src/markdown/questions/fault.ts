import type { Code } from "../../diagnostics/codes.ts";

/** What is wrong with something an author typed. Whoever knows its place turns it into a diagnostic. */
export interface Fault {
  message: string;
  hint: string;
  /** Where the code that suits the context would say too little. */
  code?: Code;
}

export type Reading<Value> = { value: Value; fault?: undefined } | { value?: undefined; fault: Fault };

/** Not an `Error`: a stack trace would cost more than the parse. */
class Refusal {
  readonly fault: Fault;
  constructor(fault: Fault) {
    this.fault = fault;
  }
}

/** Gives up on the text that `attempt` is reading. */
export function refuse(message: string, hint: string, code?: Code): never {
  throw new Refusal({ message, hint, code });
}

export function attempt<Value>(read: () => Value): Reading<Value> {
  try {
    return { value: read() };
  } catch (thrown) {
    if (thrown instanceof Refusal) return { fault: thrown.fault };
    throw thrown;
  }
}
