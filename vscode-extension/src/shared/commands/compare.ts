/** `syntagma.compare`, as docs/comparing-parses.md describes it. */

import type { Question, Rule, Span, Tree } from "../protocol";

export interface Constituent extends Span {
  label: string;
}

export interface Divider extends Constituent {
  /** Of the remaining parses that have it. Among infinitely many: of their probability, or null. */
  share: number | null;
}

export interface Comparison {
  words: string[];
  total: string;
  count: string;
  /** `best`: no parse of the sentence is likelier. */
  trees: (Tree & { best: boolean })[];
  rules: Rule[];
  dividers: Divider[];
}

declare module "../protocol" {
  interface TreeNode {
    /** The other tree lacks this bracket, or gives it other children. */
    differs?: "bracket" | "children";
    /** This word stands for a whole subtree. */
    folded?: boolean;
  }

  interface Commands {
    "syntagma.compare": {
      arguments: Question & {
        require: Constituent[];
        exclude: Constituent[];
        trees: number[];
        dividers?: number;
        fold?: boolean;
      };
      result: Comparison;
    };
  }
}
