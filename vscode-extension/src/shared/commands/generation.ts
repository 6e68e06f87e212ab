/** The commands that docs/generation.md describes. */

export type Order = "shortest" | "random";

export interface Generated {
  sentences: string[][];
  more: boolean;
  /** Why there are none, or no more. */
  message: string | null;
  /** The grammar's own start symbol. */
  start: string | null;
  categories: string[];
  probabilistic: boolean;
}

export interface NextWords {
  /** The end of the text that each word would replace. */
  begun: string;
  words: { word: string; probability: string | null }[];
  total: number;
  can_end: boolean;
}

declare module "../protocol" {
  interface Commands {
    "syntagma.generate": {
      arguments: {
        order: Order;
        count: number;
        seed: number;
        start?: string | undefined;
        max_length?: number | undefined;
      };
      result: Generated;
    };
    "syntagma.nextWords": {
      arguments: { text: string; start?: string | undefined };
      result: NextWords;
    };
  }
}
