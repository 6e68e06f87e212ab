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

export function descendants(nodes: TreeNode[], root: number): TreeNode[] {
  const within = new Set<number | null>([root]);
  return nodes.filter((node, index) => within.has(node.parent) && within.add(index));
}
