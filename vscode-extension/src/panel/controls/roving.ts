/** One Tab stop for a view of many entries; the arrow keys move among those marked `data-entry`. */

import { useRef } from "preact/hooks";
import { isChord } from "./keys";

export type Entry = HTMLElement | SVGElement;
export type Neighbour = (entries: Entry[], current: Entry, key: string) => Entry | undefined;

/** The attributes of an entry. */
export const ENTRY = { "data-entry": "", tabindex: -1 };

const DIRECTIONS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The nearest entry that lies wholly in the arrow's direction, straight ahead if possible. */
export const nearest: Neighbour = (entries, current, key) => {
  const [dx, dy] = DIRECTIONS[key] ?? [0, 0];
  const from = current.getBoundingClientRect();
  let best: Entry | undefined;
  let least = Infinity;
  for (const entry of entries) {
    const to = entry.getBoundingClientRect();
    const x = (to.left + to.right - from.left - from.right) / 2;
    const y = (to.top + to.bottom - from.top - from.bottom) / 2;
    const ahead = x * dx + y * dy;
    const touching = (dx ? from.width + to.width : from.height + to.height) / 2;
    const aside = Math.abs(dx ? y : x);
    const clear = Math.max(0, aside - (dx ? from.height + to.height : from.width + to.width) / 2);
    const distance = ahead + 4 * clear + aside / 10;
    if (ahead > touching - 2 && distance < least) [best, least] = [entry, distance];
  }
  return best;
};

/** The attributes of the view. */
export function useRoving(neighbour: Neighbour = nearest) {
  const last = useRef<Entry | null>(null);
  const entriesOf = (view: Element) => [...view.querySelectorAll<Entry>("[data-entry]")];

  return {
    tabindex: 0,
    onFocusIn({ currentTarget, target }: FocusEvent) {
      const view = currentTarget as Entry;
      if (target !== view) {
        last.current = target as Entry;
        // Shift+Tab from an entry must leave the view, not land on it.
        view.tabIndex = -1;
      } else if (view.matches(":focus-visible")) {
        (last.current?.isConnected ? last.current : entriesOf(view)[0])?.focus();
      }
    },
    onFocusOut({ currentTarget }: FocusEvent) {
      (currentTarget as Entry).tabIndex = 0;
    },
    onKeyDown(event: KeyboardEvent) {
      const { key, currentTarget, target } = event;
      if (isChord(event) || event.shiftKey) return;
      const current = target as Entry;
      if (key === "Enter" || key === " ") {
        current.dispatchEvent(new MouseEvent("click", { bubbles: true }));
      } else if (key === "Home" || key === "End" || DIRECTIONS[key]) {
        const entries = entriesOf(currentTarget as Entry);
        if (key === "End") entries.at(-1)?.focus();
        else if (key === "Home" || target === currentTarget) entries[0]?.focus();
        else neighbour(entries, current, key)?.focus();
      } else {
        return;
      }
      event.preventDefault();
    },
  };
}
