/** What the mouse or the keyboard is on. Every view sets it, and every row of words follows it. */

import type { Rule, Span } from "../shared/protocol";
import { Store } from "./store";

export interface Target extends Span {
  rule?: Rule | undefined;
  /** Said when there is no rule to show. */
  label?: string;
}

export const pointer = new Store<Target | null>(null);

/** The event handlers of an element that stands for `target`. */
export function pointing(target: Target) {
  const enter = () => pointer.set(target);
  const leave = () => pointer.set(null);
  return { onPointerEnter: enter, onPointerLeave: leave, onFocus: enter, onBlur: leave };
}

export function covers(span: Span | null, word: number): boolean {
  return span !== null && span.start <= word && word < span.end;
}

export function spanKey({ start, end }: Span): string {
  return `${start}-${end}`;
}
