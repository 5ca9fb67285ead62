/** The entry of the viewer's bundle: draws one activity, whose core runs elsewhere. */
import commonRenderers from "doenet:common";
import {
  configureStore,
  DocViewer,
  defaultFlags,
  FocusedMathInputContext,
  keyboardSlice,
  mainSlice,
  type Store,
  Provider_default as StoreProvider,
} from "doenet:doenetml/viewer";
import { downloadFailed, supplyRenderers } from "doenet:renderers";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { reclaimMemory } from "../core/reclaim.ts";
import type { Theme, View, ViewOptions } from "./types.ts";
import { defineMacros, forgetFormulas, startMathJax, typesettingDone, withMathJax } from "./typesetter.ts";

/** The page gives the core its saved state and hears of changes, so the viewer has no part in either. */
const FLAGS = { ...defaultFlags, allowLoadState: false, allowSaveEvents: false };

/** Defined once a graph has loaded. */
const graphing = window as {
  JXG?: { boards: Record<string, { containerObj: Element }>; JSXGraph: { freeBoard(board: object): void } };
};

/** The store of the activity whose maths input last had the focus. */
let typingInto: Store | undefined;
let keyboardOffered = false;

export function prepare(fonts: string): Promise<void> {
  // MathQuill expects Node's name for the global object.
  Object.assign(window, { global: window });
  supplyRenderers(commonRenderers);
  return startMathJax(fonts);
}

export function mount(container: HTMLElement, options: ViewOptions): View {
  // A store of its own goes away with the activity, and its updates wake no other.
  const store = configureStore({
    reducer: { main: mainSlice.reducer, keyboard: keyboardSlice.reducer },
    devTools: false,
  });
  const focusedInput = { current: null };
  const fail = () => options.onError(downloadFailed ? "download" : "engine");
  const root = createRoot(container, { onUncaughtError: fail });
  const props = {
    doenetML: options.doenetML,
    core: options.core,
    flags: FLAGS,
    prefixForIds: options.idPrefix,
    requestedVariantIndex: options.variant,
    onDrawn: () => void typesettingDone().then(options.onReady, options.onReady),
    setIsInErrorState: (failed: boolean) => failed && fail(),
  };

  function setTheme(darkMode: Theme): void {
    const viewer = createElement(DocViewer, { ...props, darkMode });
    const focusable = createElement(FocusedMathInputContext.Provider, { value: focusedInput }, viewer);
    root.render(createElement(StoreProvider, { store }, withMathJax(focusable)));
  }

  container.addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.closest(".mq-editable-field")) offerKeyboard(store);
  });
  if (options.texPreamble) defineMacros(options.texPreamble);
  setTheme(options.theme);

  return {
    setTheme,
    unmount() {
      if (typingInto === store) typingInto = undefined;
      forgetFormulas(container);
      const graphs = graphsIn(container);
      root.unmount();
      for (const board of graphs) graphing.JXG?.JSXGraph.freeBoard(board);
      reclaimMemory();
    },
  };
}

/** JSXGraph keeps every board, with its listeners on the window, and the viewer never frees one. */
function graphsIn(container: Element): object[] {
  return Object.values(graphing.JXG?.boards ?? {}).filter(({ containerObj }) => container.contains(containerObj));
}

/** The keyboard has a hundred formulas to typeset, so it waits until someone is about to type maths. */
function offerKeyboard(store: Store): void {
  typingInto = store;
  if (keyboardOffered) return;
  keyboardOffered = true;
  import("./keyboard.ts").then(
    ({ mountKeyboard }) => mountKeyboard((keys) => typingInto?.dispatch(keyboardSlice.actions.setKeyboardInput(keys))),
    // The device's own keyboard still works.
    () => {},
  );
}
