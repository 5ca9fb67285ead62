import type { MarkdownIt, Token } from "markdown-it";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { splitTrailingAttributes } from "../attributes.ts";
import { contextOf, report } from "../context.ts";
import { readMarkup } from "../doenet/markup.ts";
import { lineOf, makeToken, rewrite, type Target } from "../tokens.ts";
import type { Policy } from "../withholding/policy.ts";
import { publishedMarkup } from "../withholding/typed-solutions.ts";

const OPTIONS = ["src", "weight"];

/** A `doenet` fence of DoenetML, or one that names a file with `src`. */
export function doenetFence(md: MarkdownIt): void {
  md.core.ruler.before("inline", "doenet_fence", (state) => {
    const context = contextOf(state);
    state.tokens = rewrite(state.tokens, (fence) => {
      if (fence.type !== "fence" || !/^\s*doenet(?:ml)?(?:[\s{]|$)/i.test(fence.info)) return undefined;
      const { id, options = {} } = splitTrailingAttributes(fence.info.replace("{", " {")).attributes ?? {};
      for (const name of Object.keys(options).filter((each) => !OPTIONS.includes(each))) {
        report(state, lineOf(fence), {
          code: "unknown-option",
          message: `A doenet fence has no option "${name}".`,
          hint: didYouMean(name, OPTIONS, `It takes #id, ${OPTIONS.join(" and ")}.`),
        });
      }
      const target: Target | undefined = id ? { kind: "anchor", id, explicit: true } : undefined;
      const attrs: Token["attrs"] = typeof options.weight === "string" ? [["weight", options.weight]] : null;
      const map: Token["map"] = [lineOf(fence), lineOf(fence) + 1];
      if (typeof options.src === "string") {
        const link = { by: "path", to: options.src, typed: options.src, from: context.path } as const;
        return [makeToken("embed", { block: true, info: "doenet", attrs, map, meta: { link, target } })];
      }
      const tokens = doenetTokens(fence.content.replace(/\n$/, ""), context, target);
      Object.assign(tokens[0], { attrs, map: [map[0] + 1, map[1] + 1] });
      return tokens;
    });
  });
}

/** DoenetML that is passed on byte for byte, apart from solutions that are withheld. */
export function doenetTokens(typed: string, policy: Policy, target?: Target): [Token, Token] {
  const { source, markedWithheld } = publishedMarkup(typed, policy);
  const markup = readMarkup(source, false);
  return [
    makeToken("doenet_open", { block: true, markup: "```", meta: { markup, live: true, target, markedWithheld } }),
    makeToken("doenet_close", { block: true }),
  ];
}
