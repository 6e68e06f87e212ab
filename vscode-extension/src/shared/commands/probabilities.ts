/** The commands that docs/probabilities.md describes. */

import type { Question, Span } from "../protocol";

export interface Bracket extends Span {
  label: string;
}

export interface RankedParse {
  rank: number;
  bracketed: string;
  probability: string | null;
  /** Null where the sentence's probability is zero or diverges. */
  share: number | null;
  /** Against the first parse; for the first, against the second. */
  has: Bracket[];
  lacks: Bracket[];
  /** The rank of the first parse, or of an earlier one on this page, that shows the same tree. */
  same_as: number | null;
}

export interface Ranking {
  parses: RankedParse[];
  /** Whether the likeliest comes first. */
  ranked: boolean;
  more: boolean;
}

export interface Surprisal {
  /** For each word and then for the end, as far as `stop`. */
  bits: number[];
  stop: "plain" | "impossible" | "diverges" | null;
  /** A null word is the end of the sentence. */
  next_words: { word: string | null; rank: number; probability: string }[];
  total: number;
}

declare module "../protocol" {
  interface Commands {
    "syntagma.probabilities": {
      arguments: Question & { first: number; count: number };
      result: Ranking;
    };
    "syntagma.surprisal": {
      arguments: Question & { position: number };
      result: Surprisal;
    };
  }
}
