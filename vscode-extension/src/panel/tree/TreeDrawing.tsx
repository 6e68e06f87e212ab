/** Draws the coordinates that the library laid out, or the part of them that can be seen. */

import { useMemo } from "preact/hooks";

import type { BracketError } from "../../shared/commands/treebank";
import type { Layout, Rule, TreeNode } from "../../shared/protocol";
import { reveal } from "../host";
import { covers, pointer, type Target } from "../pointer";
import { useStore } from "../store";
import { type Box, box, branches, branchMeets, labelMeets, strokes } from "./geometry";
import { NodeLabel } from "./NodeLabel";
import { descendants, withinReach } from "./relatives";

/** Boxed, with heavy branches. The style sheets give each kind its own line. */
export type Mark = "bracket" | "children" | BracketError;

export interface DrawingProps {
  layout: Layout;
  rules: Rule[];
  mark?: ((node: TreeNode, index: number) => Mark | undefined) | undefined;
  /** Takes the place of going to a category's rule. */
  onPick?: ((index: number) => void) | undefined;
  picked?: number | undefined;
  onFold?: ((index: number) => void) | undefined;
}

export interface Sight {
  /** What lies outside it is left out. Without it, everything is drawn. */
  region?: Box | undefined;
  /** Nobody is reading, so a crowd of labels may be drawn as strokes. */
  rough?: boolean;
  /** The node that the keyboard was last on. */
  focused?: number;
}

const MOST_ROUGH_LABELS = 400;

export function TreeDrawing(props: DrawingProps & Sight) {
  const { layout, rules, mark, onPick, picked, onFold, region, rough, focused = 0 } = props;
  const { nodes } = layout;
  const targets = useMemo(
    () =>
      nodes.map(({ start, end, label, rule, parent }): Target => {
        // A word was put there by its parent's rule.
        const index = rule ?? nodes[parent ?? -1]?.rule;
        return { start, end, label, rule: rules[index ?? -1] };
      }),
    [nodes, rules],
  );
  const marks = nodes.map((node, index) => mark?.(node, index));
  const ends = region ? nodes.filter((node) => branchMeets(layout, node, region)) : nodes;
  const under = (kind?: Mark) =>
    branches(
      layout,
      ends.filter(({ parent, pending }) => marks[parent ?? -1] === kind && (kind || !pending)),
    );
  const awaited = ends.filter(({ parent, pending }) => pending && !marks[parent ?? -1]);

  const inSight = (node: TreeNode) => !region || labelMeets(layout, node, region);
  const visible = nodes.filter(inSight);
  const sketched = rough && visible.length > MOST_ROUGH_LABELS;
  const reachable = region && withinReach(nodes, focused);

  return (
    <g font-size={layout.font_size}>
      <path class="branches" d={under()} />
      {awaited.length > 0 && <path class="branches pending" d={branches(layout, awaited)} />}
      {[...new Set(marks)].map(
        (kind) => kind && <path key={kind} class={`branches marked ${kind}`} d={under(kind)} />,
      )}
      {sketched && <path class="sketch" d={strokes(layout, visible)} />}
      <Highlight {...{ layout, targets, region }} />
      <g>
        {nodes.flatMap((node, index) => {
          if ((sketched || !inSight(node)) && !reachable?.has(index)) return [];
          const target = targets[index] as Target;
          const category = node.word ? node.parent : index;
          return (
            <NodeLabel
              key={index}
              mark={marks[index]}
              pressed={onPick && !node.word ? picked === index : undefined}
              onClick={() => (onPick ? onPick(category ?? 0) : reveal(target.rule))}
              onFold={onFold && category !== null ? () => onFold(category) : undefined}
              {...{ layout, node, index, target }}
            />
          );
        })}
      </g>
    </g>
  );
}

/** The words that the pointer is on and, when it is on a node, the branches down to them. */
function Highlight(props: { layout: Layout; targets: Target[]; region: Box | undefined }) {
  const { layout, targets, region } = props;
  const target = useStore(pointer);
  if (!target) return null;
  const words = layout.nodes.filter(
    ({ word, pending, start, end }) => word && !pending && start < end && covers(target, start),
  );
  const below = descendants(layout.nodes, targets.indexOf(target));
  const ends = region ? below.filter((node) => branchMeets(layout, node, region)) : below;
  return (
    <>
      {words[0] && (
        <rect class="lit" {...box(layout, words[0], words.at(-1))} rx={layout.font_size / 4} />
      )}
      <path class="branches pointed" d={branches(layout, ends)} />
    </>
  );
}
