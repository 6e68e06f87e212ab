import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { watchSize } from "../size";

/** From the corner where the chart begins, which is on the right for right-to-left words. */
export interface Viewport {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The window moves in steps, so that most scrolled frames draw nothing new. */
const STEP = 100;
/** A chart of so few entries is drawn whole, and a screen reader can browse it. */
const FEW = 300;
const EVERYTHING = { left: 0, right: Infinity, top: 0, bottom: Infinity };

/** The part of a scrolling chart that is worth drawing. */
export function useViewport(scroller: RefObject<HTMLElement | null>, entries: number): Viewport {
  const [viewport, setViewport] = useState<Viewport>({ left: 0, right: 0, top: 0, bottom: 0 });
  const whole = entries <= FEW;
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || whole) return;
    const before = (at: number) => Math.max(0, Math.floor(at / STEP - 0.5) * STEP);
    const after = (at: number) => Math.ceil(at / STEP + 0.5) * STEP;
    const follow = () => {
      const [x, y] = [Math.abs(element.scrollLeft), element.scrollTop];
      const next = {
        left: before(x),
        right: after(x + element.clientWidth),
        top: before(y),
        bottom: after(y + element.clientHeight),
      };
      setViewport((last) => (JSON.stringify(last) === JSON.stringify(next) ? last : next));
    };
    const stop = watchSize(element, follow);
    element.addEventListener("scroll", follow, { passive: true });
    return () => {
      stop();
      element.removeEventListener("scroll", follow);
    };
  }, [scroller, whole]);
  return whole ? EVERYTHING : viewport;
}

/** The indices of the stretches between successive `edges` that reach into `from` to `to`. */
export function within(edges: number[], from: number, to: number): number[] {
  const found = [];
  for (let index = 0; index + 1 < edges.length && (edges[index] ?? 0) < to; index++) {
    if ((edges[index + 1] ?? 0) > from) found.push(index);
  }
  return found;
}
