/** The commands for stepping, as docs/stepping.md describes them. */

import type { Question, Rule } from "../protocol";

export type SteppedAlgorithm =
  | "top-down"
  | "bottom-up"
  | "shift-reduce"
  | "chart"
  | "earley"
  | "cky";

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

export interface TraceQuestion {
  sentence: string;
  start?: string | undefined;
  algorithm: SteppedAlgorithm;
  choices?: number[];
  cnf?: boolean;
  limit?: number;
}

export interface TracePage {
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

export interface DerivationStep {
  /** The symbol at `position` of the form before gives way to `symbols`. */
  position: number;
  symbols: { name: string; word: boolean }[];
  rule: Rule | null;
  message: string;
}

declare module "../protocol" {
  interface Commands {
    "syntagma.trace": {
      arguments: TraceQuestion & { first: number; count: number; seek?: "success" | "end" };
      result: TracePage;
    };
    "syntagma.traceComparison": {
      arguments: { sentence: string; start?: string | undefined; limit?: number };
      result: { limit: number; algorithms: Effort[] };
    };
    "syntagma.derivation": {
      arguments: Question & { tree: number; order: "leftmost" | "rightmost" };
      result: { start: string | null; steps: DerivationStep[] };
    };
  }
}
