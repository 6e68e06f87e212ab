import { useMemo } from "preact/hooks";

import type { Layout } from "../../shared/protocol";
import { type Box, branches } from "./geometry";

const [WIDEST, TALLEST, SMALLEST] = [120, 64, 20];

const within = (share: number) => Math.max(0, Math.min(1, share));
const percent = (share: number) => `${100 * within(share)}%`;

interface Props {
  layout: Layout;
  visible: Box;
  onCentre: (point: { x: number; y: number }) => void;
}

/** The whole tree in small, with the part that is in sight. The keyboard has no need of it. */
export function Overview({ layout, visible, onCentre }: Props) {
  const { width, height } = layout;
  const path = useMemo(() => branches(layout, layout.nodes), [layout]);
  const scale = Math.min(WIDEST / width, TALLEST / height);
  const size = {
    width: Math.max(SMALLEST, width * scale),
    height: Math.max(SMALLEST, height * scale),
  };

  function point(event: PointerEvent) {
    event.stopPropagation();
    if (!event.buttons) return;
    const map = event.currentTarget as HTMLElement;
    map.setPointerCapture(event.pointerId);
    const { left, top } = map.getBoundingClientRect();
    onCentre({
      x: width * within((event.clientX - left) / size.width),
      y: height * within((event.clientY - top) / size.height),
    });
  }

  return (
    <div
      class="overview"
      style={{ width: `${size.width}px`, height: `${size.height}px` }}
      aria-hidden
      onPointerDown={point}
      onPointerMove={point}
    >
      <svg viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none">
        <path class="branches" d={path} />
      </svg>
      <div
        style={{
          left: `min(${percent(visible.x / width)}, 100% - 4px)`,
          top: `min(${percent(visible.y / height)}, 100% - 4px)`,
          right: percent(1 - (visible.x + visible.width) / width),
          bottom: percent(1 - (visible.y + visible.height) / height),
        }}
      />
    </div>
  );
}
