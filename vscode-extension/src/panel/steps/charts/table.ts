/** CKY's table, as the steps up to one of them leave it. */

import type { Step } from "../../../shared/commands/steps";
import type { Span } from "../../../shared/protocol";
import { spanKey } from "../../pointer";

export interface Entry extends Span {
  number: number;
  label: string;
  kind: "category" | "part" | "word";
  probability: string | null;
}

export interface CkyStep extends Step, Span {
  split: number | null;
  entry: Entry | null;
  sources: Entry[];
  outcome: "new" | "again" | "better" | "worse" | "tie" | "cycle" | null;
  rival: Entry | null;
}

export interface NormalForm {
  rules: { text: string; probability: string | null }[];
  rule_count: number;
  notes: string[];
}

/** One way to an entry. Its step has the rule and the back-pointers. */
export interface Way {
  entry: Entry;
  step: CkyStep;
  index: number;
}

export interface Table {
  /** By span and label: every way in a CFG, and the best in a PCFG. */
  cells: Map<string, Map<string, [Way, ...Way[]]>>;
  ways: Map<number, Way>;
}

/** The first step of the cell that a step is filling. Cells before it do not change again. */
export function cellBegins(steps: readonly CkyStep[], index: number): number {
  const { start, end } = steps[index] ?? {};
  let first = index;
  while (first > 0 && steps[first - 1]?.start === start && steps[first - 1]?.end === end) first--;
  return first;
}

/** With `before`, the table of the finished cells, only the steps from `first` on are read. */
export function tableAt(steps: readonly CkyStep[], last: number, first = 0, before?: Table): Table {
  const table: Table = {
    cells: new Map(before?.cells),
    ways: before?.ways ?? new Map<number, Way>(),
  };
  steps.slice(first, last + 1).forEach((step, offset) => {
    const { entry, outcome } = step;
    if (!entry) return;
    const way = { entry, step, index: first + offset };
    table.ways.set(entry.number, way);
    const cell = table.cells.get(spanKey(entry)) ?? new Map<string, [Way, ...Way[]]>();
    table.cells.set(spanKey(entry), cell);
    if (outcome === "new" || outcome === "better") cell.set(entry.label, [way]);
    else if (outcome === "again") cell.get(entry.label)?.push(way);
  });
  return table;
}

/** The way and all that its back-pointers lead to. */
export function followBack(table: Table, top: Way): Way[] {
  const found = new Set([top]);
  for (const way of found) {
    for (const source of way.step.sources) {
      const next = table.ways.get(source.number);
      if (next) found.add(next);
    }
  }
  return [...found];
}

export function entryKey(entry: Entry): string {
  return `${spanKey(entry)} ${entry.label}`;
}
