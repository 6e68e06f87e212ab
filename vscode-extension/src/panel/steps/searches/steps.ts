/** What the three searches add to a step. Step numbers count from 1. */

import type { Step } from "../../../shared/commands/steps";
import type { Layout } from "../../../shared/protocol";

/** `focus` and `wanted` are indices of nodes. */
export type Drawing = Layout & { focus: number[]; wanted: number[] };

export interface SearchStep extends Step {
  drawing: Drawing | null;
}

export interface TopDownStep extends SearchStep {
  symbols: string[];
  position: number;
  backups: { symbols: string[]; position: number; step: number }[];
  backup_count: number;
  resumed_from: number | null;
}

export interface BottomUpStep extends SearchStep {
  forms: { step: number; symbols: string[]; rewritten: number | null; rule: string | null }[];
}

export interface Conflict {
  kind: string;
  number: number;
  step: number;
  options: string[];
  taken: number;
  tried: number[];
}

export interface ShiftReduceStep extends SearchStep {
  stack: string[];
  buffer: string[];
  handle: number;
  conflict: Conflict | null;
}
