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
  return (
    <div class="tree-figure">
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
