/** The value of a component: what to type for it, and whether it is defined. */
import type { MathExpression, MathTree } from "./internals.ts";

const BLANK = "\uff3f";

export class MathValue {
  readonly #expression: MathExpression;

  constructor(expression: MathExpression) {
    this.#expression = expression;
  }

  /** With every digit, as a student could type it. */
  get latex(): string {
    return this.#expression.toLatex();
  }

  /** As a reader would want it: simplified, and to ten digits. */
  get tidy(): { latex: string; text: string } {
    const tidied = this.#expression.simplify().round_numbers_to_precision(10);
    return { latex: tidied.toLatex(), text: tidied.toString() };
  }

  /** Its value, if it is one real number. */
  get number(): number | undefined {
    const value = this.#evaluate(this.#expression.tree);
    return typeof value === "number" && Number.isFinite(value) ? value : undefined;
  }

  /** Part of it is missing: it could not be parsed, or it uses an input that is still empty. */
  get incomplete(): boolean {
    return this.#leaves.includes(BLANK) || this.#leaves.some(Number.isNaN);
  }

  get holdsInfinity(): boolean {
    return this.#leaves.some(isInfinite);
  }

  /** It divides by zero, or applies a function at a pole. */
  get singular(): boolean {
    return this.#subtrees.some((tree) => {
      if (tree[0] === "/" && this.#evaluate(tree[2] ?? 1) === 0) return true;
      if ((tree[0] !== "apply" && tree[0] !== "^") || !isFiniteConstant(tree)) return false;
      const value = this.#evaluate(tree);
      if (typeof value !== "number") return false;
      const nearPole = ["tan", "sec", "csc", "cot"].includes(tree[1] as string) && Math.abs(value) > 1e14;
      return nearPole || isInfinite(value);
    });
  }

  /** It leaves the real numbers without naming `i`, as the root of a negative number does. */
  get unreal(): boolean {
    if (this.#leaves.includes("i")) return false;
    return this.#subtrees.filter(isFiniteConstant).some((tree) => {
      const value = this.#evaluate(tree);
      return typeof value === "object" && value !== null && Math.abs(value.im) > 1e-9 * Math.abs(value.re);
    });
  }

  get #leaves(): MathTree[] {
    return leavesOf(this.#expression.tree);
  }

  get #subtrees(): MathTree[][] {
    const trees = [this.#expression.tree].filter((tree) => Array.isArray(tree));
    for (const tree of trees) trees.push(...tree.filter((branch) => Array.isArray(branch)));
    return trees;
  }

  #evaluate(tree: MathTree): ReturnType<MathExpression["evaluate_to_constant"]> {
    try {
      return this.#expression.context.fromAst(tree).evaluate_to_constant();
    } catch {
      return null;
    }
  }
}

/** Without the operators, and the names of functions. */
function leavesOf(tree: MathTree): MathTree[] {
  return Array.isArray(tree) ? tree.slice(tree[0] === "apply" ? 2 : 1).flatMap(leavesOf) : [tree];
}

function isInfinite(leaf: MathTree): boolean {
  return leaf === Infinity || leaf === -Infinity;
}

function isFiniteConstant(tree: MathTree): boolean {
  return leavesOf(tree).every((leaf) => Number.isFinite(leaf) || leaf === "pi" || leaf === "e");
}
