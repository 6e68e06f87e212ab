/** The commands for stepping, as docs/stepping.md describes them. */

import type { Rule } from "../protocol";

export type SteppedAlgorithm =
  "top-down" | "bottom-up" | "shift-reduce" | "chart" | "earley" | "cky" | "leftmost" | "rightmost";

/** Each algorithm adds fields of its own. */
export interface Step {
  action: string;
  message: string;
  success: boolean;
  rule: Rule | null;
}

export interface Ending {
  reason: "exhausted" | "found" | "loop" | "stuck" | "limit";
  message: string;
  rule: Rule | null;
}

export interface TraceSubject {
  sentence: string;
  start?: string | undefined;
  exact?: boolean | undefined;
  cnf: boolean;
  limit: number;
}

export interface TraceQuestion extends TraceSubject {
  algorithm: SteppedAlgorithm;
  choices: number[];
  /** For a derivation: the rank of its parse. */
  tree: number;
}

export interface TracePage {
  /** Pages belong together if this is the same. */
  run: number;
  words: string[];
  /** What the algorithm says once, for all its steps. */
  setup: unknown;
  first: number;
  steps: Step[];
  /** How many steps have been made so far, and which of them are successes. */
  made: number;
  successes: number[];
  /** Null while there may be more steps. */
  ending: Ending | null;
  limit: number;
  /** What the nodes of a layout refer to. Within a run it only grows. */
  rules: Rule[];
}

export interface Effort {
  algorithm: SteppedAlgorithm;
  title: string;
  /** What one step of this algorithm is. */
  unit: string;
  steps: number;
  /** The number of steps up to and including the first success. */
  first_success: number | null;
  accepted: boolean | null;
  ending: Ending;
}

/** A sentential form. The `length` symbols from `position` on were just written. */
export interface DerivationStep extends Step {
  symbols: string[];
  /** The positions of the symbols that are not words. */
  categories: number[];
  position: number;
  length: number;
}

declare module "../protocol" {
  interface Commands {
    "syntagma.trace": {
      arguments: TraceQuestion & { first: number; count: number; seek?: "success" | "end" };
      result: TracePage;
    };
    "syntagma.traceComparison": {
      arguments: TraceSubject;
      result: { limit: number; algorithms: Effort[] };
    };
  }
}
