/** A tree that fills its view: panned, zoomed and collapsed with the mouse or the keyboard. */

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import type { Layout, Rule, TreeNode } from "../../shared/protocol";
import { IconButton } from "../controls/Icon";
import { isChord } from "../controls/keys";
import { Overview } from "./Overview";
import { TreeDrawing } from "./TreeDrawing";
import { useCamera } from "./useCamera";
import { indexOf, useNodeKeys } from "./useNodeKeys";
import { useRegion } from "./useRegion";
import "./tree.css";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
// A small tree is drawn whole, so that a screen reader can browse all of it.
const MOST_NODES_WHOLE = 100;
const DISTANT_SCALE = 0.4;
const LONGEST_NAME = 2000;

interface Options {
  tree: { layout: Layout; bracketed: string };
  rules: Rule[];
  /** A new one is fitted afresh. */
  subject: string;
  busy: boolean;
  toggle: (node: TreeNode) => void;
  expandAll: () => void;
  /** The view's own, beside those of the canvas. */
  shortcuts: Record<string, () => void>;
}

export function useCanvas({ tree, rules, subject, busy, toggle, expandAll, shortcuts }: Options) {
  const { layout } = tree;
  const { nodes } = layout;
  const camera = useCamera(layout, nodes[0] ?? { x: 0 }, subject);
  const { focused, attributes } = useNodeKeys(nodes);

  // Collapsing leaves the rows before it alone, so the node keeps its index.
  const pinned = useRef<{ index: number; keep: ReturnType<typeof camera.pin> } | null>(null);
  useLayoutEffect(() => {
    const node = nodes[pinned.current?.index ?? -1];
    if (node) pinned.current?.keep(node, layout);
    pinned.current = null;
  }, [layout, nodes]);

  const canvas = useRef<SVGSVGElement>(null);
  const fold = useRef<((index: number) => void) | null>(null);
  fold.current = (index) => {
    const node = nodes[index];
    if (!node) return;
    canvas.current?.querySelector<SVGElement>(`[data-node="${index}"]`)?.focus();
    pinned.current = { index, keep: camera.pin(node) };
    toggle(node);
  };

  const large = nodes.length > MOST_NODES_WHOLE;
  const near = useRegion(camera.visible);
  const region = large ? near : undefined;
  // At each new scale the browser sets every label again.
  const rough = large && (camera.zooming || camera.scale < DISTANT_SCALE);
  const drawing = useMemo(
    () => (
      <TreeDrawing
        {...{ layout, rules, region, rough, focused }}
        onFold={(index) => fold.current?.(index)}
      />
    ),
    [layout, rules, region, rough, focused],
  );

  // Branches thin out with the zoom, but never vanish. In steps, since a change restyles every node.
  const branchWidth = Math.max(1.1, 2 ** Math.ceil(Math.log2(0.4 / camera.scale)));

  const zoomIn = () => camera.zoom(ZOOM_STEP);
  const zoomOut = () => camera.zoom(1 / ZOOM_STEP);
  const keys: Record<string, (() => void) | undefined> = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    "0": camera.fit,
    "*": expandAll,
    " ": () => fold.current?.(nodes[focused]?.word ? (nodes[focused].parent ?? 0) : focused),
    ...shortcuts,
    ShiftArrowLeft: () => camera.pan(PAN_STEP, 0),
    ShiftArrowRight: () => camera.pan(-PAN_STEP, 0),
    ShiftArrowUp: () => camera.pan(0, PAN_STEP),
    ShiftArrowDown: () => camera.pan(0, -PAN_STEP),
  };

  function onKeyDown(event: KeyboardEvent) {
    const action = (event.shiftKey ? keys[`Shift${event.key}`] : undefined) ?? keys[event.key];
    if (!action || isChord(event)) {
      attributes.onKeyDown(event);
      return;
    }
    event.preventDefault();
    action();
  }

  function onFocusIn({ target }: FocusEvent) {
    const node = nodes[indexOf(target)];
    if (node && (target as SVGElement).matches(":focus-visible")) camera.show(node);
  }

  const { visible } = camera;
  const name =
    tree.bracketed.length > LONGEST_NAME ? `Tree of ${nodes.length} nodes` : tree.bracketed;
  const zoomButtons = (
    <>
      <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={zoomOut} />
      <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={zoomIn} />
      <IconButton icon="fit" label="Fit" shortcut="0" onClick={camera.fit} />
    </>
  );
  const picture = (
    <div class="canvas" aria-busy={busy} {...camera.frameAttributes} onFocusIn={onFocusIn}>
      <svg
        ref={canvas}
        class="tree"
        role="group"
        aria-label={name}
        aria-description={`Arrow keys move, ${rules.length ? "Enter goes to the rule, " : ""}Space collapses or expands.`}
        {...{ ...attributes, onKeyDown }}
      >
        <g class="camera" transform={camera.transform} stroke-width={branchWidth}>
          {drawing}
        </g>
      </svg>
      {nodes.some(({ folded }) => folded) && (
        <button class="link expand-all" title="Expand every triangle (*)" onClick={expandAll}>
          Expand all
        </button>
      )}
      {(visible.width < layout.width || visible.height < layout.height) && (
        <Overview {...{ layout, visible }} onCentre={camera.centre} />
      )}
    </div>
  );
  return { zoomButtons, picture };
}
