import { basename, dirname } from "node:path";
import type { Token } from "markdown-it";
import { findMath } from "../markdown/math/delimiters.ts";
import { makeToken, textToken } from "../markdown/tokens.ts";
import { titleOf } from "./folder/contents/names.ts";

/** A title from front matter, `_meta.json` or a file's name is text, apart from its maths and its code. */
export function titleTokens(title: string): Token[] {
  const source = { src: title };
  const tokens: Token[] = [];
  let done = 0;
  for (const { 0: opener, 1: code, index } of title.matchAll(/`([^`]+)`|\$|\\[\s\S]/g)) {
    const found = index < done || code ? undefined : findMath(source, index, title.length);
    if (index < done || !(code || found)) continue;
    tokens.push(
      textToken(title.slice(done, index)),
      makeToken(code ? "code_inline" : "math_inline", { content: code ?? found?.tex }),
    );
    done = found?.end ?? index + opener.length;
  }
  return [...tokens, textToken(title.slice(done))];
}

/** A course with no title takes its folder's name, or the project's where the folder has a name that any course might. */
export function titleFromFolder(dir: string): string {
  const isGeneric = /^_?(?:content|docs|src|pages|episodes|lessons|chapters)$/i.test(basename(dir));
  return titleOf(basename(isGeneric ? dirname(dir) : dir));
}
