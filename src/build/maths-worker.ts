/** Typesets each lesson's formulas while the build is still parsing. It finds them roughly: a miss only costs time. */
import { parentPort, workerData } from "node:worker_threads";
import { type Formulas, formulaKey, typeset } from "../html/typeset.ts";
import { findMath, isInline } from "../markdown/math/delimiters.ts";
import { expandMacros, macrosFrom } from "../markdown/math/macros.ts";
import type { MathsJob } from "./maths-thread.ts";

const { lessons, settings }: MathsJob = workerData;

function formulasIn({ body, macros: own }: MathsJob["lessons"][number]): Formulas {
  const source = { src: body };
  const macros = macrosFrom(settings.macros, own);
  const formulas: Formulas = new Map();
  let done = 0;
  for (const { index } of body.matchAll(/\$|\\(?:[([]|begin)/g)) {
    const found = index < done ? undefined : findMath(source, index, body.length);
    if (!found) continue;
    done = found.end;
    const tex = expandMacros(found.tex.trim(), macros);
    const display = !isInline(found, settings.doubleDollar);
    if (tex) formulas.set(formulaKey(tex, display), typeset(tex, display));
  }
  return formulas;
}

for (const lesson of lessons) parentPort?.postMessage(formulasIn(lesson));
