/** The modules that `src/engine/build/viewer` makes from the viewer and from MathJax. */

declare module "doenet:doenetml/viewer" {
  import type { ComponentType, Context, ReactNode } from "react";

  interface Slice {
    reducer: unknown;
  }
  export interface Store {
    dispatch(action: unknown): void;
  }

  export const DocViewer: ComponentType<Record<string, unknown>>;
  export const Provider_default: ComponentType<{ store: Store; children?: ReactNode }>;
  export const MathJaxBaseContext: Context<{ version: 4; renderMode: "post"; promise: Promise<unknown> }>;
  export const FocusedMathInputContext: Context<{ current: HTMLElement | null }>;
  export const defaultFlags: Record<string, unknown>;
  export const mainSlice: Slice;
  export const keyboardSlice: Slice & { actions: { setKeyboardInput(keys: unknown): unknown } };
  export function configureStore(options: { reducer: Record<string, unknown>; devTools: boolean }): Store;
}

declare module "doenet:doenetml/helpers" {
  export const mathjaxConfig$1: { tex: object; output: object };
}

declare module "doenet:doenetml/keyboard" {
  export const KeyboardTray: import("react").ComponentType<{ onClick(keys: unknown): void }>;
}

declare module "doenet:renderers" {
  export const downloadFailed: boolean;
  export function supplyRenderers(renderers: object): void;
}

declare module "doenet:common" {
  const renderers: object;
  export default renderers;
}

declare module "doenet:mathjax" {
  const components: Record<string, () => void>;
  export default components;
}

declare module "doenet:tex-extensions" {
  const components: Record<string, () => void>;
  export default components;
}

declare module "doenet:worker/engine" {
  export const CoreWorker: new () => import("../core/work/engine.ts").EngineWorker;
}
