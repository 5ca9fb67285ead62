/** Pairs the items of an earlier list with those of a later one, and leaves out what it can't be sure of. */

export type Test<Old, New> = (earlier: Old, later: New, pairs: ReadonlyMap<Old, New>) => boolean;

/**
 * Tries each test in turn on the items that are still single, so the surest test goes first. Where several items pass
 * alike, they are paired in order if there are as many on each side, and else not at all.
 */
export function pairUp<Old, New>(earlier: Old[], later: New[], tests: Test<Old, New>[]): Map<Old, New> {
  const pairs = new Map<Old, New>();
  for (const passes of tests) {
    const taken = new Set(pairs.values());
    const free = later.filter((item) => !taken.has(item));
    const single = earlier.filter((item) => !pairs.has(item));
    const partners = new Map(single.map((item) => [item, free.filter((other) => passes(item, other, pairs))]));
    for (const [item, candidates] of partners) {
      const rivals = single.filter((other) => partners.get(other)?.some((each) => candidates.includes(each)));
      const isEven =
        rivals.length === candidates.length && rivals.every((each) => isSame(partners.get(each), candidates));
      if (isEven && rivals.length > 0) pairs.set(item, candidates[rivals.indexOf(item)] as New);
    }
  }
  return pairs;
}

/** Whether two lists hold the same items in the same order. */
export function isSame<Item>(a: readonly Item[] | undefined, b: readonly Item[] | undefined): boolean {
  return a?.length === b?.length && (a ?? []).every((item, index) => item === b?.[index]);
}
