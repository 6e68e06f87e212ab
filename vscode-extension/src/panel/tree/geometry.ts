/** The shapes around the coordinates that the library laid out. */

import type { Layout, TreeNode } from "../../shared/protocol";

// How far a label's box reaches from its baseline, and past its ends, in font sizes.
const ABOVE = 1.05;
const BELOW = 0.42;
const BESIDE = 0.3;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where a node's branches leave it. */
export function foot(layout: Layout, node: TreeNode): number {
  return node.y + BELOW * layout.font_size + (node.note ? layout.note_drop : 0);
}

/** The box around a node, or around the words from one to another. */
export function box(layout: Layout, first: TreeNode, last = first): Box {
  const size = layout.font_size;
  const x = Math.min(first.x - first.width / 2, last.x - last.width / 2) - BESIDE * size;
  const right = Math.max(first.x + first.width / 2, last.x + last.width / 2) + BESIDE * size;
  const y = first.y - ABOVE * size;
  return { x, y, width: right - x, height: foot(layout, first) - y };
}

export function triangle(layout: Layout, { x, y, width }: TreeNode): string {
  const base = y - ABOVE * layout.font_size;
  return `M${x} ${base - layout.triangle}L${x - width / 2} ${base}h${width}z`;
}

/** The path of the branches that end at `children`. */
export function branches(layout: Layout, children: TreeNode[]): string {
  let path = "";
  for (const node of children) {
    const from = layout.nodes[node.parent ?? -1];
    if (!from) continue;
    const top = node.y - ABOVE * layout.font_size;
    path += `M${from.x} ${foot(layout, from)}`;
    if (node.folded) path += `V${top - layout.triangle}${triangle(layout, node)}`;
    else if (node.bend === null) path += `L${node.x} ${top}`;
    else path += `L${node.x} ${node.bend}V${top}`;
  }
  return path;
}

/** A stroke in place of each label, for when they are too small to read. */
export function strokes({ font_size: size }: Layout, nodes: TreeNode[]): string {
  return nodes.map(({ x, y, width }) => `M${x - width / 2} ${y - size / 3}h${width}`).join("");
}

/** Whether any of a node's label lies in the region, or may. */
export function labelMeets(layout: Layout, node: TreeNode, region: Box): boolean {
  const reach = layout.font_size + layout.triangle;
  return meets(region, node.x - node.width, node.x + node.width, node.y - reach, node.y + reach);
}

/** A branch can cross the region with both of its ends outside. */
export function branchMeets(layout: Layout, node: TreeNode, region: Box): boolean {
  const { x, y } = layout.nodes[node.parent ?? -1] ?? node;
  const [left, right] = [Math.min(x, node.x - node.width), Math.max(x, node.x + node.width)];
  return meets(region, left, right, y, node.y);
}

function meets(region: Box, left: number, right: number, top: number, bottom: number): boolean {
  const { x, y, width, height } = region;
  return right >= x && left <= x + width && bottom >= y && top <= y + height;
}
