import type { BracketError } from "../../shared/commands/treebank";
import type { Box } from "./geometry";

const SIGNS: Record<BracketError, string> = {
  missing: "M-3.2 0h6.4",
  extra: "M-3.2 0h6.4M0 -3.2v6.4",
  crossing: "M-2.5 -2.5l5 5M2.5 -2.5l-5 5",
  tag: "M-3 -1.4h6M-3 1.4h6M1.6 -3.6l-3.2 7.2",
};

/** A badge on the corner of a node's box, so that no kind of error is told by colour alone. */
export function ErrorSign({ kind, x, y, width }: Omit<Box, "height"> & { kind: BracketError }) {
  return (
    <g class="error-sign" transform={`translate(${x + width} ${y})`}>
      <circle r={6.5} />
      <path d={SIGNS[kind]} />
    </g>
  );
}
