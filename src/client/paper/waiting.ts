/** In milliseconds. */
const PATIENCE = 120_000;
const STILLNESS = 60;
const MOST_ROUNDS = 30;

/** False if it does not come true in time. */
export async function until(isTrue: () => boolean): Promise<boolean> {
  for (const end = Date.now() + PATIENCE; !isTrue(); await pause(20)) if (Date.now() > end) return false;
  return true;
}

/** Waits until an activity's formulas are typeset and nothing in it changes. An animation never gets there. */
export async function settle(live: HTMLElement): Promise<void> {
  const { MathJax } = window as { MathJax?: { whenReady(action: () => void): Promise<void> } };
  let changed = true;
  const observer = new MutationObserver(() => {
    changed = true;
  });
  observer.observe(live, { subtree: true, childList: true, characterData: true });
  for (let round = 0; changed && round < MOST_ROUNDS; round++) {
    changed = false;
    await pause(STILLNESS);
    await MathJax?.whenReady(() => {});
  }
  observer.disconnect();
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
