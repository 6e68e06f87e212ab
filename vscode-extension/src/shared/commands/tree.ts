import type { Question, Rule, Span, Tree } from "../protocol";

/** Names a node in a way that holds from one parse of a sentence to the next. */
export interface NodeName extends Span {
  label: string;
  repeat?: number | undefined;
}

/** How a tree is shown, in the panel and in its exports. */
export interface Look {
  collapsed?: NodeName[];
  probabilities?: boolean;
  direction?: "auto" | "ltr" | "rtl";
}

declare module "../protocol" {
  interface Commands {
    "syntagma.treeLayout": {
      arguments: Question & Look & { tree: number };
      result: { tree: Tree | null; rules: Rule[] };
    };
  }

  interface Layout {
    note_size: number;
    /** From a category's baseline to its note's. */
    note_drop: number;
    /** The height of the triangle over a folded phrase. */
    triangle: number;
    right_to_left: boolean;
  }

  interface TreeNode {
    /** Not yet expanded, or not yet matched. */
    pending?: boolean;
    /** Its rule's probability. */
    note?: string;
    /** How many earlier nodes have this label and span. */
    repeat?: number;
    /** Its script has no italics. */
    upright?: boolean;
    right_to_left?: boolean;
  }
}
