/** Typesets each lesson's formulas while the build is still parsing. It finds them roughly: a miss only costs time. */
import { setImmediate } from "node:timers/promises";
import { deserialize, serialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { type Formulas, formulaKey, typeset } from "../html/typeset.ts";
import { findMath, isInline } from "../markdown/math/delimiters.ts";
import { expandMacros, macrosFrom } from "../markdown/math/macros.ts";
import { nameToLatex } from "../markdown/questions/expressions/to-latex.ts";
import { type Compressed, compress, decompress } from "./compress.ts";
import type { MathsJob } from "./maths-thread.ts";

/** The build holds this many lessons' formulas at a time. A thousand lessons' would take hundreds of megabytes. */
const LESSONS_AHEAD = 150;
const FORMULA_START = /\$|\\(?:[([]|begin)/g;
const LET_FENCE = /(?:```|~~~) *let\b/;
const VARIABLE = /\{\{([A-Za-z]\w*)\}\}/g;

const { lessons, settings }: MathsJob = workerData;

function formulasIn({ body, macros: own }: MathsJob["lessons"][number]): Formulas {
  const source = { src: body };
  const macros = macrosFrom(settings.macros, own);
  const formulas: Formulas = new Map();
  const isRandomised = LET_FENCE.test(body);
  // Until its activity starts, a variable is shown as its name.
  for (const [, name = ""] of isRandomised ? body.matchAll(VARIABLE) : []) {
    formulas.set(formulaKey(nameToLatex(name), false), typeset(nameToLatex(name), false));
  }
  let done = 0;
  for (const { index } of body.matchAll(FORMULA_START)) {
    const found = index < done ? undefined : findMath(source, index, body.length);
    if (!found) continue;
    done = found.end;
    const tex = expandMacros(found.tex.trim(), macros);
    if (!tex) continue;
    const shown = isRandomised ? tex.replace(VARIABLE, (_, name) => `{${nameToLatex(name)}}`) : tex;
    const display = !isInline(found, settings.doubleDollar);
    formulas.set(formulaKey(shown, display), typeset(shown, display));
  }
  return formulas;
}

/** Lessons that are typeset, but that the build has no room for yet. */
const waiting: Compressed[] = [];
let room = LESSONS_AHEAD;

// Each message says that the build has used one lesson's formulas.
parentPort?.on("message", () => {
  const next = waiting.shift();
  if (next) parentPort?.postMessage(deserialize(decompress(next)));
  else room++;
});

for (const lesson of lessons) {
  const formulas = formulasIn(lesson);
  if (room === 0) waiting.push(compress(serialize(formulas)));
  else {
    room--;
    parentPort?.postMessage(formulas);
  }
  await setImmediate();
}
