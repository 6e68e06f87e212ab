import { useRef } from "preact/hooks";

import type { Box } from "./geometry";

const SPARE = 0.25;
const MOST_AREA = 5;

/** A little more than is `visible`, and the same object for as long as that will do. */
export function useRegion(visible: Box): Box {
  const kept = useRef<Box | undefined>(undefined);
  const { x, y, width, height } = visible;
  const old = kept.current;
  const holds =
    old &&
    old.x <= x &&
    old.y <= y &&
    old.x + old.width >= x + width &&
    old.y + old.height >= y + height &&
    old.width * old.height <= MOST_AREA * width * height;
  if (holds) return old;
  return (kept.current = {
    x: x - SPARE * width,
    y: y - SPARE * height,
    width: (1 + 2 * SPARE) * width,
    height: (1 + 2 * SPARE) * height,
  });
}
