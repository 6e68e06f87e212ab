import type { Layout, TreeNode } from "../../shared/protocol";
import { ENTRY } from "../controls/roving";
import { formatProbability } from "../numbers";
import { pointing, type Target } from "../pointer";
import { ErrorSign } from "./ErrorSign";
import { box, foot, triangle } from "./geometry";
import { squeezed } from "./lettering";

const HANDLE = 6.5;

interface Props {
  layout: Layout;
  node: TreeNode;
  index: number;
  target: Target;
  mark: string | undefined;
  pressed: boolean | undefined;
  onClick: () => void;
  /** Collapses a category, or expands it again. */
  onFold: (() => void) | undefined;
}

export function NodeLabel({ layout, node, index, target, mark, pressed, onClick, onFold }: Props) {
  const { label, word, x, y, note, pending, folded, upright } = node;
  const collapsed = !word && layout.nodes[index + 1]?.folded === true;
  const kinds: unknown[] = [word ? "word" : "category", mark && `marked ${mark}`];
  kinds.push(pending && "pending", upright && "upright", folded && "abridged");
  const name = [
    word ? label : (target.rule?.text ?? label),
    note && `probability ${note}`,
    pending && (word ? "not yet matched" : "not yet expanded"),
    folded && "collapsed phrase",
    mark && (node.error ?? "marked"),
  ];

  function fold(event: MouseEvent) {
    event.stopPropagation();
    onFold?.();
  }

  return (
    <g
      class={`node ${kinds.filter(Boolean).join(" ")}`}
      role="button"
      aria-label={name.filter(Boolean).join(", ")}
      aria-pressed={pressed}
      aria-expanded={onFold && !word ? !collapsed : undefined}
      aria-keyshortcuts={onFold && "Space"}
      data-node={index}
      onClick={(event) => (onFold && (folded || event.altKey) ? onFold() : onClick())}
      {...ENTRY}
      {...pointing(target)}
    >
      {folded && <path class="roof" d={triangle(layout, node)} />}
      <rect {...box(layout, node)} rx={layout.font_size / 4} />
      <text
        {...{ x, y }}
        direction={node.right_to_left ? "rtl" : "ltr"}
        textLength={squeezed(node, layout.font_size)}
        lengthAdjust="spacingAndGlyphs"
      >
        {label}
      </text>
      {note && (
        <text class="node-note" x={x} y={y + layout.note_drop} font-size={layout.note_size}>
          {formatProbability(note)}
        </text>
      )}
      {node.error && <ErrorSign kind={node.error} {...box(layout, node)} />}
      {onFold && !word && (
        <path class="handle" d={handle(x, foot(layout, node) - 1, collapsed)} onClick={fold} />
      )}
    </g>
  );
}

/** A plus or a minus in a ring, which hangs from the point given. */
function handle(x: number, top: number, plus: boolean): string {
  const arc = `a${HANDLE} ${HANDLE} 0 0 0 0 `;
  const sign = `m-3 ${HANDLE}h6${plus ? "m-3 -3v6" : ""}`;
  return `M${x} ${top}${arc}${2 * HANDLE}${arc}${-2 * HANDLE}${sign}`;
}
