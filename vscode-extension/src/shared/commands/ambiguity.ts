/** `syntagma.ambiguity`, as docs/ambiguity.md describes it. */

import type { Rule, Tree } from "../protocol";

export interface Ambiguity {
  /** Null if the search found nothing and proved nothing. */
  ambiguous: boolean | null;
  message: string;
  words: string[] | null;
  count: string | null;
  trees: Tree[];
  rules: Rule[];
  /** No sentence of up to so many words has two parses. */
  complete_to: number | null;
  stopped: "length" | "time" | "memory" | null;
  notes: string[];
}

declare module "../protocol" {
  interface Commands {
    "syntagma.ambiguity": {
      arguments: { start?: string | undefined; time_limit: number };
      result: Ambiguity;
    };
  }
}
