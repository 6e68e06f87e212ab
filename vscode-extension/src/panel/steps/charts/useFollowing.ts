import { useLayoutEffect, useRef } from "preact/hooks";

const MARGIN = 28;

/** How far to scroll for the stretch from `low` to `high` to be seen, its beginning first. */
function shortfall(low: number, high: number, from: number, to: number): number {
  return Math.min(low - MARGIN - from, Math.max(0, high + MARGIN - to));
}

/** The ref of a scroller that shows its `.current` element at each step, and moves nothing else. */
export function useFollowing(step: unknown) {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const frame = scroller.current;
    if (!frame) return;
    const follow = () => {
      const target = frame.querySelector(".current")?.getBoundingClientRect();
      if (!target) return;
      const { left, right, top, bottom } = frame.getBoundingClientRect();
      frame.scrollBy(
        shortfall(target.left, target.right, left, right),
        shortfall(target.top, target.bottom, top, bottom),
      );
    };
    follow();
    const observer = new ResizeObserver(follow);
    observer.observe(frame);
    return () => observer.disconnect();
  }, [step]);
  return scroller;
}
