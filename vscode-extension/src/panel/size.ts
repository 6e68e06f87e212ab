import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** Calls `measure` now, and whenever the element changes size. Returns what stops that. */
export function watchSize(element: Element, measure: () => void): () => void {
  const observer = new ResizeObserver(measure);
  observer.observe(element);
  measure();
  return () => observer.disconnect();
}

/** The room inside a scroller, or Infinity if it is not `measured`. */
export function useWidth(scroller: RefObject<HTMLElement | null>, measured = true): number {
  const [width, setWidth] = useState(Infinity);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || !measured) return;
    return watchSize(element, () => setWidth(element.clientWidth));
  }, [scroller, measured]);
  return measured ? width : Infinity;
}
