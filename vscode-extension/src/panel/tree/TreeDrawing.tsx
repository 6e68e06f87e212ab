/** Draws the coordinates that the library laid out. */

import type { Layout, Rule, TreeNode } from "../../shared/protocol";
import { ENTRY } from "../controls/roving";
import { reveal } from "../host";
import { covers, pointer, pointing, type Target } from "../pointer";
import { useStore } from "../store";
import { descendants } from "./relatives";

// How far a label's box reaches from its baseline, and past its ends, in font sizes.
const ABOVE = 1.05;
const BELOW = 0.42;
const BESIDE = 0.3;
// The height of the triangle over a folded phrase.
const TRIANGLE = 1.7;

/** Boxed with heavy branches: in solid lines for a bracket, in dashes for children. */
export type Mark = "bracket" | "children";

export interface DrawingProps {
  layout: Layout;
  rules: Rule[];
  mark?: ((node: TreeNode, index: number) => Mark | undefined) | undefined;
  /** Takes the place of going to a category's rule. */
  onPick?: ((index: number) => void) | undefined;
  picked?: number | undefined;
}

export function TreeDrawing({ layout, rules, mark, onPick, picked }: DrawingProps) {
  const { nodes } = layout;
  const marks = nodes.map((node, index) => mark?.(node, index));
  const under = (kind?: Mark) => nodes.filter(({ parent }) => marks[parent ?? -1] === kind);
  const targets = nodes.map(({ start, end, label, rule, parent }): Target => {
    // A word was put there by its parent's rule.
    const index = rule ?? nodes[parent ?? -1]?.rule;
    return { start, end, label, rule: rules[index ?? -1] };
  });
  return (
    <g font-size={layout.font_size}>
      <path class="branches" d={branches(layout, under())} />
      {mark && <path class="branches marked bracket" d={branches(layout, under("bracket"))} />}
      {mark && <path class="branches marked children" d={branches(layout, under("children"))} />}
      <Highlight layout={layout} targets={targets} />
      {nodes.map((node, index) => {
        const target = targets[index] as Target;
        const { rule } = target;
        const marked = marks[index];
        const name = node.word ? node.label : (rule?.text ?? node.label);
        return (
          <g
            key={index}
            class={`node ${node.word ? "word" : "category"}${marked ? ` marked ${marked}` : ""}`}
            role="button"
            aria-label={marked ? `${name}, marked` : name}
            aria-pressed={onPick && !node.word ? picked === index : undefined}
            data-node={index}
            onClick={() => (onPick ? onPick(node.word ? (node.parent ?? 0) : index) : reveal(rule))}
            {...ENTRY}
            {...pointing(target)}
          >
            <rect {...box(layout, node, node)} />
            <text x={node.x} y={node.y}>
              {node.label}
            </text>
          </g>
        );
      })}
    </g>
  );
}

/** The words that the pointer is on and, when it is on a node, the branches down to them. */
function Highlight({ layout, targets }: { layout: Layout; targets: Target[] }) {
  const target = useStore(pointer);
  if (!target) return null;
  const words = layout.nodes.filter(
    ({ word, start, end }) => word && start < end && covers(target, start),
  );
  const [first, last] = [words[0], words.at(-1)];
  return (
    <>
      {first && last && <rect class="lit" {...box(layout, first, last)} />}
      <path
        class="branches pointed"
        d={branches(layout, descendants(layout.nodes, targets.indexOf(target)))}
      />
    </>
  );
}

function box({ font_size: size }: Layout, first: TreeNode, last: TreeNode) {
  const x = first.x - first.width / 2 - BESIDE * size;
  const width = last.x + last.width / 2 + BESIDE * size - x;
  return { x, y: first.y - ABOVE * size, width, height: (ABOVE + BELOW) * size, rx: size / 4 };
}

/** The path of the branches that end at `children`. */
function branches({ nodes, font_size: size }: Layout, children: TreeNode[]): string {
  return children
    .map(({ x, y, width, bend, parent, folded }) => {
      const from = nodes[parent ?? -1];
      if (!from) return "";
      const [stem, top] = [`M${from.x} ${from.y + BELOW * size}`, y - ABOVE * size];
      if (!folded) return `${stem}L${x} ${bend ?? top}V${top}`;
      return `${stem}V${top - TRIANGLE * size}L${x - width / 2} ${top}h${width}L${x} ${top - TRIANGLE * size}`;
    })
    .join("");
}
