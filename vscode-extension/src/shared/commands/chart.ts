/** `syntagma.chartShares`, as docs/charts.md describes it. */

import type { Question, Span } from "../protocol";

export interface Shares {
  /** Of the sentence's probability, or of the number of its parses. */
  measure: "posterior" | "parses";
  /** Why there are none. */
  omitted: string | null;
  cells: (Span & { shares: Record<string, number> })[];
}

declare module "../protocol" {
  interface Chart {
    /** Absent from a large chart; `syntagma.chartShares` gives them. */
    shares?: Shares;
  }
  interface Commands {
    "syntagma.chartShares": { arguments: Question; result: Shares };
  }
}
