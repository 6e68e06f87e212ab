import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isChord } from "../controls/keys";

/** A chart's entries, in lines: the rows of CKY's table, or Earley's columns. */
export interface Entries<T extends { key: string }> {
  byKey: ReadonlyMap<string, T>;
  first: T | undefined;
  /** Where a key leads. ArrowRight means towards the end of the sentence. */
  step: (from: T, key: string) => T | undefined;
}

const KEYS = /^(Arrow(Left|Right|Up|Down)|Home|End|PageUp|PageDown)$/;
const MIRRORED: Record<string, string | undefined> = {
  ArrowLeft: "ArrowRight",
  ArrowRight: "ArrowLeft",
};

/**
 * The chart's one Tab stop. It moves over all entries, drawn or not, and the view must draw
 * `current` wherever it is scrolled to.
 */
export function useCursor<T extends { key: string }>(
  scroller: RefObject<HTMLElement | null>,
  entries: Entries<T>,
) {
  const [key, setKey] = useState("");
  const current = entries.byKey.get(key) ?? entries.first;
  const moved = useRef(false);
  // Keys can come faster than frames.
  const latest = useRef(current);
  latest.current = current;

  const hadFocus = scroller.current?.contains(document.activeElement) && document.hasFocus();
  useLayoutEffect(() => {
    const element = scroller.current?.querySelector<HTMLElement>("[tabindex='0']");
    if (moved.current || (hadFocus && document.activeElement === document.body)) {
      element?.focus({ preventScroll: true });
    }
    if (moved.current) element?.scrollIntoView({ block: "nearest", inline: "nearest" });
    moved.current = false;
  });

  return {
    current,
    entry: (entry: T) => ({ "data-key": entry.key, tabindex: entry === current ? 0 : -1 }),
    view: {
      onFocusIn({ target }: FocusEvent) {
        const focused = (target as HTMLElement).dataset.key;
        if (focused) setKey(focused);
      },
      onKeyDown(event: KeyboardEvent) {
        const modified = isChord(event) || event.shiftKey;
        if (modified || !latest.current || !KEYS.test(event.key)) return;
        event.preventDefault();
        const mirrored = scroller.current?.dir === "rtl" ? MIRRORED[event.key] : undefined;
        const next = entries.step(latest.current, mirrored ?? event.key);
        if (!next || next === latest.current) return;
        [latest.current, moved.current] = [next, true];
        setKey(next.key);
      },
    },
  };
}
