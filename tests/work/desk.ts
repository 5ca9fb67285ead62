/** Runs an activity as a page's worker does, on the real engine but with no browser. */
import assert from "node:assert/strict";
import { ActivityCore, engineCallbacks } from "../../src/client/core/work/activity-core.ts";
import { loadCore, loadParser } from "../../src/engine/extracted.ts";

const FLAGS = { showCorrectness: true, solutionDisplayMode: "button", showHints: true, allowSaveState: true };

/** Starts an activity from saved work. `saved` is then always what a page would store. */
export async function open({ doenetML, question }, attempt = { variant: 1 }, options = {}) {
  let worker = null;
  const core = new ActivityCore(() => {
    const created = new (loadCore().CoreWorker)();
    worker ??= created;
    return created;
  });
  const { lezerToDast, normalizeDocumentDast } = loadParser();
  await core.call("setCoreType", "javascript");
  await core.call("setSource", { source: doenetML, dast: normalizeDocumentDast(lezerToDast(doenetML), true) });
  await core.call("setFlags", { flags: { ...FLAGS, showFeedback: true } });
  const ids = { activityId: "a", docId: "d", attemptNumber: 1, requestedVariantIndex: attempt.variant };
  await core.call("initializeJavascriptCore", ids);
  const settings = { coreId: "core", cid: null, initializeCounters: {} };
  const { restored, errMsg } = await core.start(
    settings,
    { question, attempt, ...options },
    engineCallbacks(() => {}),
  );
  assert.ok(restored, errMsg);

  const stored = ({ lost, ...report }) =>
    JSON.parse(JSON.stringify({ ...report, variant: attempt.variant, question, revision: question.revision }));
  const { components, document } = worker.javascriptCore.core;
  const named = async (name) => components[await worker.resolvePathJavascript(name, 0)];
  const inside = (parent) => (parent.activeChildren ?? []).flatMap((child) => [child, ...inside(child)]);
  const answers = () => inside(document).filter(({ componentType }) => componentType === "answer");
  const inputOf = (at) => inside(answers()[at]).find(({ componentType }) => componentType?.endsWith("Input"));

  const desk = {
    lost: restored.lost,
    saved: stored(restored),
    async act(target, actionName, args = {}) {
      const { componentIdx } = typeof target === "string" ? await named(target) : target;
      await core.call("dispatchActionJavascript", { componentIdx, actionName, args });
      const report = await core.report();
      if (report) desk.saved = stored(report);
    },
    /** Types LaTeX or text into the answer at this place, or picks the choices that have these texts. */
    async type(at, response) {
      const input = inputOf(at);
      if (Array.isArray(response)) {
        const texts = await input.stateValues.choiceTexts;
        const selectedIndices = response.map((text) => texts.indexOf(text) + 1);
        return desk.act(input, "updateSelectedIndices", { selectedIndices });
      }
      if (input.componentType === "textInput") await desk.act(input, "updateImmediateValue", { text: response });
      else await desk.act(input, "updateRawValue", { rawRendererValue: response });
      await desk.act(input, "updateValue");
    },
    async submit(at, response) {
      if (response !== undefined) await desk.type(at, response);
      await desk.act(answers()[at], "submitAnswer");
    },
    /** What each answer shows, as in `2x right 1`: its response, its mark if that is on show, and the attempts used. */
    shown: () =>
      Promise.all(
        answers().map(async ({ stateValues: answer }, at) => {
          const { componentType, stateValues: input } = inputOf(at) ?? {};
          const variable = { mathInput: "rawRendererValue", textInput: "immediateValue" }[componentType];
          const response = String((await input?.[variable ?? "selectedValues"]) ?? "");
          const mark = (await answer.justSubmitted) && ((await answer.creditAchieved) === 1 ? "right" : "wrong");
          return [response, mark, await answer.numSubmissions].filter(Boolean).join(" ");
        }),
      ),
    order: (at) => inputOf(at).stateValues.choiceTexts,
    value: async (name, variable) => String(await (await named(name)).stateValues[variable]),
  };
  return desk;
}
