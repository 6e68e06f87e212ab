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

export function tableAt(steps: readonly CkyStep[], last: number): Table {
  const table: Table = { cells: new Map(), ways: new Map() };
  steps.slice(0, last + 1).forEach((step, index) => {
    const { entry, outcome } = step;
    if (!entry) return;
    const way = { entry, step, index };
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
