import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

import { ENTRY } from "../../controls/roving";
import { formatWhole } from "../../numbers";

interface Props<T> {
  of: readonly T[];
  /** The position that must be among those shown. */
  around: number;
  size: number;
  noun: string;
  children: (value: T) => ComponentChildren;
}

/** A stretch of a list that may be thousands long, with buttons for more of it. */
export function Excerpt<T>({ of, around, size, noun, children }: Props<T>) {
  const [[before, after], setMore] = useState<[number, number]>([0, 0]);
  const end = Math.min(of.length, Math.max(size, around + Math.ceil(size / 4)));
  const first = Math.max(0, end - size - before);
  const last = Math.min(of.length, end + after);
  const more = (count: number, which: string, wider: [number, number]) =>
    count > 0 && (
      <button key={which} class="link excerpt-more" onClick={() => setMore(wider)} {...ENTRY}>
        {formatWhole(count)} {which} {count === 1 ? noun : `${noun}s`}
      </button>
    );
  return (
    <>
      {more(first, "earlier", [2 * before + size, after])}
      {of.slice(first, last).map(children)}
      {more(of.length - last, "later", [before, 2 * after + size])}
    </>
  );
}
