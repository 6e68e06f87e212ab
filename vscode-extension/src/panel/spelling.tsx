/** Rules, spans and runs of words, as the panel writes them. */

import type { Span } from "../shared/protocol";
import { isolated } from "./direction";

/** The server writes rules as a file does. */
export function arrows(text: string): string {
  return isolated(text).replaceAll(" -> ", "\u00a0→ ");
}

function withEpsilon(rule: string): string {
  return rule.endsWith(" ->") ? `${rule} ε` : rule;
}

/** A rule within a line of prose. */
export function ruleText({ text }: { text: string }): string {
  return arrows(withEpsilon(text));
}

/** A rule that stands by itself. */
export function arrowed(rule: string): string {
  return withEpsilon(rule).replace(" -> ", " → ");
}

/** Each after a space, and isolated, so that right-to-left words keep their own side of a dot. */
export function spell(symbols: string[]) {
  return symbols.flatMap((symbol) => [" ", <bdi>{symbol}</bdi>]);
}

export function spanText({ start, end }: Span): string {
  return `${start}–${end}`;
}

/** Of a long phrase, only so many words at each end. */
export function elided(words: string[], each: number): string {
  const isLong = words.length > 2 * each + 1;
  return (isLong ? [...words.slice(0, each), "…", ...words.slice(-each)] : words).join(" ") || "ε";
}
