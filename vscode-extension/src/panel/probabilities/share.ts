import { formatProbability, formatShare } from "../numbers";

/** Even the best parse of a long sentence has a tiny share, so small ones keep two digits. */
export function spellShare(share: number): string {
  if (share >= 0.001) return formatShare(share);
  return `${share ? formatProbability((share * 100).toPrecision(2)) : 0}%`;
}
