/** The layout estimates widths. A font that runs wider than that is squeezed to fit. */

import type { TreeNode } from "../../shared/protocol";

const FAMILY = 'Arial, Helvetica, "Liberation Sans", sans-serif';
const MOST_REMEMBERED = 5000;

const pen = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();

/** The length to force on a label, if it would overrun its room. */
export function squeezed({ label, word, upright, width }: TreeNode, size: number) {
  if (!pen || /^[ -~]*$/.test(label)) return undefined;
  const font = `${word ? (upright ? "" : "italic") : "600"} ${size}px ${FAMILY}`;
  let measured = widths.get(font + label);
  if (measured === undefined) {
    if (widths.size > MOST_REMEMBERED) widths.clear();
    pen.font = font;
    widths.set(font + label, (measured = pen.measureText(label).width));
  }
  // Half of the gap between neighbours can be spared.
  const room = width + size / 2;
  return measured > room ? room : undefined;
}
