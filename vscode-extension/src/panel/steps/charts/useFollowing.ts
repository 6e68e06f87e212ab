import { useLayoutEffect, useRef } from "preact/hooks";
import { watchSize } from "../../size";

const MARGIN = 24;

type Stretch = [low: number, high: number];

/** How far to scroll to see the sources, as far as that keeps the target in sight. */
function distance(target: Stretch, sources: Stretch[], [from, to]: Stretch): number {
  const bring = (offset: number, [low, high]: Stretch) =>
    Math.min(low - MARGIN - from, Math.max(offset, high + MARGIN - to));
  return [...sources, target].reduce(bring, 0);
}

const across = ({ left, right }: DOMRect): Stretch => [left, right];
const down = ({ top, bottom }: DOMRect): Stretch => [top, bottom];

/** The ref of a scroller that shows its `.current` element at each step, and moves nothing else. */
export function useFollowing(step: unknown) {
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const frame = scroller.current;
    if (!frame) return;
    const follow = () => {
      const target = frame.querySelector(".current")?.getBoundingClientRect();
      if (!target) return;
      const view = frame.getBoundingClientRect();
      const sources = [...frame.querySelectorAll(".source, .second")].map((source) =>
        source.getBoundingClientRect(),
      );
      frame.scrollBy(
        distance(across(target), sources.map(across), across(view)),
        distance(down(target), sources.map(down), down(view)),
      );
    };
    return watchSize(frame, follow);
  }, [step]);
  return scroller;
}
