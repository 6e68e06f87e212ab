/** Finding one's way in a flat table of nodes, in which parents come before their children. */

import type { TreeNode } from "../../shared/protocol";

/** The node that an arrow key leads to from `index`, or -1. */
export function relative(nodes: TreeNode[], index: number, key: string): number {
  const from = nodes[index];
  if (!from) return -1;
  if (key === "ArrowUp") return from.parent ?? -1;
  if (key === "ArrowDown") return nodes.findIndex(({ parent }) => parent === index);
  const direction = key === "ArrowLeft" ? -1 : 1;
  let best = -1;
  let least = Infinity;
  nodes.forEach((node, other) => {
    const distance = (node.x - from.x) * direction;
    const inLine = node.y === from.y || node.parent === from.parent;
    if (inLine && distance > 0 && distance < least) [best, least] = [other, distance];
  });
  return best;
}

/** The nodes that one key leads to, which must be drawn even when they are out of sight. */
export function withinReach(nodes: TreeNode[], index: number): Set<number> {
  const arrows = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"];
  return new Set([0, nodes.length - 1, index, ...arrows.map((key) => relative(nodes, index, key))]);
}

/** They follow their root in the table, up to the first node whose parent comes before it. */
export function descendants(nodes: TreeNode[], root: number): TreeNode[] {
  if (root < 0) return [];
  let end = root + 1;
  while ((nodes[end]?.parent ?? -1) >= root) end++;
  return nodes.slice(root + 1, end);
}
