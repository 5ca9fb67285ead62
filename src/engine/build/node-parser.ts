import { transformSync } from "esbuild";
import { excerpt } from "./patch.ts";

/** The DoenetML parser alone, as the body of a function that returns it. The chunk around it needs a `document`. */
export function extractParser(mainChunk: string): string {
  const parser = excerpt(mainChunk, {
    name: "take the parser out of the viewer",
    from: "const DefaultBufferLength$2 = ",
    upTo: "async function expandExternalReferences(",
  });
  const { code } = transformSync(`${parser}\nexport { lezerToDast, normalizeDocumentDast };`, {
    format: "iife",
    globalName: "parser",
    minify: true,
    treeShaking: true,
  });
  return `${code}return parser;\n`;
}
