import { useCallback, useLayoutEffect, useRef, useState } from "preact/hooks";

import { watchSize } from "../size";
import type { Box } from "./geometry";
import { type DrawingProps, TreeDrawing } from "./TreeDrawing";
import { useNodeKeys } from "./useNodeKeys";
import { useRegion } from "./useRegion";
import "./tree.css";

const SMALLEST_SCALE = 0.7;
// It shrinks a little further if that brings everything that is marked into sight.
const SMALLEST_FOR_MARKS = 0.58;
const BESIDE_MARKS = 30;
const MOST_NODES_WHOLE = 300;

/** A tree in the flow of the page. It shrinks to fit while it stays legible, and then scrolls. */
export function TreeFigure({ label, ...drawing }: DrawingProps & { label: string }) {
  const { width, height, nodes } = drawing.layout;
  const { focused, attributes } = useNodeKeys(nodes);
  const frame = useRef<HTMLDivElement>(null);
  const [visible, setVisible] = useState<Box>({ x: 0, y: 0, width: 0, height: 0 });
  const [room, setRoom] = useState(0);
  const region = useRegion(visible);
  const large = nodes.length > MOST_NODES_WHOLE;

  const marked = nodes.filter((node, index) => drawing.mark?.(node, index));
  const shown = marked.length ? marked : nodes.slice(0, 1);
  const left = shown.reduce((least, { x, width }) => Math.min(least, x - width / 2), width);
  const right = shown.reduce((most, { x, width }) => Math.max(most, x + width / 2), 0);
  const needed = room / (right - left + 2 * BESIDE_MARKS);
  const together = needed >= SMALLEST_FOR_MARKS;
  const scale = together && marked.length ? Math.min(SMALLEST_SCALE, needed) : SMALLEST_SCALE;
  const middle = together ? (left + right) / 2 : (shown[0]?.x ?? 0);
  const top = shown[0]?.y ?? 0;

  const measure = useCallback(() => {
    const box = frame.current;
    if (!box?.firstElementChild?.clientWidth) return;
    const unit = width / box.firstElementChild.clientWidth;
    setRoom(box.clientWidth);
    setVisible({
      x: box.scrollLeft * unit,
      y: box.scrollTop * unit,
      width: box.clientWidth * unit,
      height: box.clientHeight * unit,
    });
  }, [width]);

  // A tree too large for its frame opens at what is marked in it.
  useLayoutEffect(() => {
    const box = frame.current;
    if (!box) return;
    box.scrollLeft = (middle / width) * box.scrollWidth - box.clientWidth / 2;
    box.scrollTop = (top / height) * box.scrollHeight - box.clientHeight / 2;
    return watchSize(box, measure);
  }, [middle, top, width, height, scale, room, measure]);

  const kinds = [
    large && "large",
    visible.x > 2 && "more-left",
    visible.width && visible.x + visible.width < width - 2 && "more-right",
  ];
  return (
    <div class={`tree-figure ${kinds.filter(Boolean).join(" ")}`} ref={frame} onScroll={measure}>
      <svg
        class="tree"
        role="group"
        aria-label={label}
        viewBox={`0 0 ${width} ${height}`}
        style={{ width, minWidth: width * scale }}
        stroke-width={1.1}
        {...attributes}
      >
        <TreeDrawing {...drawing} focused={focused} region={large ? region : undefined} />
      </svg>
    </div>
  );
}
