import { distance } from "fastest-levenshtein";

/** The candidate that `typed` is most likely a slip for, if any is close enough to be worth suggesting. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const folded = typed.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(folded.length / 2)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - folded.length) >= bestDistance) continue;
    const apart = distance(folded, candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** A hint that names the nearest candidate, or else gives `advice`. */
export function didYouMean(typed: string, candidates: Iterable<string>, advice: string): string {
  const match = nearest(typed, candidates);
  return match === undefined ? advice : `Did you mean "${match}"?`;
}
