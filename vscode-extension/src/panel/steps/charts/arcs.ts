/** Which edges of the chart parser are drawn, and at what height. */

import type { Step } from "../../../shared/commands/steps";
import type { Span } from "../../../shared/protocol";
import { type Edge, isComplete } from "./Dotted";

export interface Constituent extends Span {
  symbol: string;
  word: boolean;
}

export interface ChartStep extends Step {
  key: Constituent | null;
  edge: Edge | null;
  extended: number | null;
  new: boolean;
  agenda: Constituent[];
  agenda_count: number;
}

export interface Arc {
  edge: Edge;
  /** The step that made the edge, and the one that moved its constituent to the chart. */
  made: number;
  taken: number;
  step: ChartStep;
}

/** More arcs than this hide each other. */
const MOST_ARCS = 90;
const LATEST_ARCS = 16;

function name(symbol: string, { start, end }: Span): string {
  return `${start} ${end} ${symbol}`;
}

/** In the order in which they were made. */
export function arcsOf(steps: readonly ChartStep[]): Arc[] {
  const taken = new Map<string, number>();
  steps.forEach(({ action, key }, index) => {
    if (action === "take" && key) taken.set(name(key.symbol, key), index);
  });
  const arcs = new Map<number, Arc>();
  steps.forEach((step, made) => {
    const { edge } = step;
    if (!edge || arcs.has(edge.number)) return;
    const at = isComplete(edge) ? (taken.get(name(edge.lhs, edge)) ?? Infinity) : made;
    arcs.set(edge.number, { edge, made, taken: at, step });
  });
  return [...arcs.values()];
}

export function roleOf({ edge }: Arc, { key, extended, edge: made }: ChartStep) {
  if (edge.number === made?.number) return "current";
  if (edge.number === extended) return "source";
  if (!key || key.word || !isComplete(edge)) return "";
  if (edge.lhs !== key.symbol || edge.start !== key.start || edge.end !== key.end) return "";
  return made ? "source" : "current";
}

/**
 * A small chart keeps room for the edges to come, so that nothing moves from step to step.
 * Of a large one, the edges of this step are drawn with the latest of each kind.
 */
export function chooseArcs(arcs: Arc[], step: ChartStep, index: number): Arc[] {
  if (arcs.length <= MOST_ARCS) return arcs;
  const made = arcs.filter((arc) => arc.made <= index);
  if (made.length <= MOST_ARCS) return made;
  const latest = (wanted: (arc: Arc) => boolean) => made.filter(wanted).slice(-LATEST_ARCS);
  const chosen = new Set([
    ...latest(({ edge }) => isComplete(edge)),
    ...latest(({ edge }) => !isComplete(edge)),
    ...latest((arc) => roleOf(arc, step) === "source"),
    ...latest((arc) => roleOf(arc, step) === "current"),
  ]);
  return made.filter((arc) => chosen.has(arc));
}

/** A word is two grid columns wide, and an edge over no words sits astride its position. */
export function gridLines({ start, end }: Span): [number, number] {
  return start === end ? [2 * start + 1, 2 * start + 3] : [2 * start + 2, 2 * end + 2];
}

/** Lanes count from 1, away from the words. Each arc clears the shorter ones that it overlaps. */
export function lanesOf(arcs: Arc[]): Map<Arc, number> {
  const heights: number[] = [];
  const lanes = new Map<Arc, number>();
  const width = ({ edge }: Arc) => edge.end - edge.start;
  for (const arc of arcs.toSorted((a, b) => width(a) - width(b))) {
    const [from, to] = gridLines(arc.edge);
    let lane = 1;
    for (let column = from; column < to; column++)
      lane = Math.max(lane, (heights[column] ?? 0) + 1);
    for (let column = from; column < to; column++) heights[column] = lane;
    lanes.set(arc, lane);
  }
  return lanes;
}
