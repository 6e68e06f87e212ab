import { useMemo } from "preact/hooks";

import type { Tree } from "../../shared/protocol";
import { hasRank, type ViewProps } from "../answer";
import { IconButton } from "../controls/Icon";
import { useRoving } from "../controls/roving";
import { Section } from "../controls/Section";
import { Pager } from "./Pager";
import { relative } from "./relatives";
import { TreeDrawing } from "./TreeDrawing";
import { TreeProbability } from "./TreeProbability";
import { useCamera } from "./useCamera";
import "./tree.css";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;

export function TreeView(props: ViewProps) {
  const tree = props.parse.trees[0];
  return tree ? <TreeSection {...props} tree={tree} /> : null;
}

function TreeSection({ parse, sentence, tree, rank, setRank }: ViewProps & { tree: Tree }) {
  const { layout } = tree;
  const camera = useCamera(layout, layout.nodes[0] ?? { x: 0 }, sentence);
  const roving = useRoving(
    (entries, current, key) => entries[relative(layout.nodes, entries.indexOf(current), key)],
  );
  const drawing = useMemo(
    () => <TreeDrawing layout={layout} rules={parse.rules} />,
    [layout, parse.rules],
  );

  // Branches thin out with the zoom, but never vanish.
  const branchWidth = Math.max(1.1, 0.5 / camera.scale);

  const turn = (pages: number) => {
    if (hasRank(parse, rank + pages)) setRank(rank + pages);
  };
  const zoomIn = () => camera.zoom(ZOOM_STEP);
  const zoomOut = () => camera.zoom(1 / ZOOM_STEP);
  const keys: Record<string, (() => void) | undefined> = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    "0": camera.fit,
    PageUp: () => turn(-1),
    PageDown: () => turn(1),
    ShiftArrowLeft: () => camera.pan(PAN_STEP, 0),
    ShiftArrowRight: () => camera.pan(-PAN_STEP, 0),
    ShiftArrowUp: () => camera.pan(0, PAN_STEP),
    ShiftArrowDown: () => camera.pan(0, -PAN_STEP),
  };

  function onKeyDown(event: KeyboardEvent) {
    const action = (event.shiftKey ? keys[`Shift${event.key}`] : undefined) ?? keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  function onFocusIn({ target }: FocusEvent) {
    const node = layout.nodes[Number((target as SVGElement).dataset.node)];
    if (node && (target as SVGElement).matches(":focus-visible")) camera.show(node);
  }

  const tools = (
    <>
      <Pager
        rank={tree.rank}
        count={parse.count}
        canTurn={(pages) => hasRank(parse, rank + pages)}
        onTurn={turn}
      />
      <TreeProbability parse={parse} tree={tree} />
      <div class="zoom">
        <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={zoomOut} />
        <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={zoomIn} />
        <IconButton icon="fit" label="Fit" shortcut="0" onClick={camera.fit} />
      </div>
    </>
  );

  return (
    <Section id="tree" title="Tree" tools={tools}>
      <div class="canvas" {...camera.frameAttributes} {...{ onKeyDown, onFocusIn }}>
        <svg class="tree" role="group" aria-label={tree.bracketed} {...roving}>
          <g class="camera" transform={camera.transform} stroke-width={branchWidth}>
            {drawing}
          </g>
        </svg>
      </div>
    </Section>
  );
}
