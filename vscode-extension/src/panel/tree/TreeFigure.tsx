import { useLayoutEffect, useRef } from "preact/hooks";

import { useRoving } from "../controls/roving";
import { relative } from "./relatives";
import { type DrawingProps, TreeDrawing } from "./TreeDrawing";
import "./tree.css";

const SMALLEST_SCALE = 0.7;

/** A tree in the flow of the page. It shrinks to fit while it stays legible, and then scrolls. */
export function TreeFigure({ label, ...drawing }: DrawingProps & { label: string }) {
  const { width, height, nodes } = drawing.layout;
  const roving = useRoving(
    (entries, current, key) => entries[relative(nodes, entries.indexOf(current), key)],
  );

  // A tree too wide for its frame opens at what is marked in it.
  const frame = useRef<HTMLDivElement>(null);
  const marked = nodes.filter((node, index) => drawing.mark?.(node, index)).map(({ x }) => x);
  const middle = marked.length ? marked.reduce((sum, x) => sum + x) / marked.length : 0;
  useLayoutEffect(() => {
    const box = frame.current;
    if (box) box.scrollLeft = (middle / width) * box.scrollWidth - box.clientWidth / 2;
  }, [middle, width]);

  return (
    <div class="tree-figure" ref={frame}>
      <svg
        class="tree"
        role="group"
        aria-label={label}
        viewBox={`0 0 ${width} ${height}`}
        style={{ width, minWidth: width * SMALLEST_SCALE }}
        stroke-width={1.1}
        {...roving}
      >
        <TreeDrawing {...drawing} />
      </svg>
    </div>
  );
}
