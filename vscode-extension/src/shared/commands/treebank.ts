/** The commands on treebanks, as docs/treebanks-in-the-editor.md describes them. */

import type { Layout, Source } from "../protocol";
import type { Look } from "./tree";

export type BracketError = "missing" | "extra" | "crossing" | "tag";

export interface DrawnTree {
  bracketed: string;
  layout: Layout;
}

export interface TreebankTree {
  index: number;
  count: number;
  source: Source | null;
  words: string[];
  tree: DrawnTree | null;
  fault: string | null;
}

/** A tree by its number from 0, or by a place in its file. */
export type TreePlace = { tree: number } | { position: Source["range"]["start"] };

export type Order = "errors" | "f1" | "unscored";

export interface SentenceRow {
  index: number;
  words: string[];
  source: Source;
  /** Why it has no score. */
  problem: string | null;
  score: (Rates & Record<"missing" | "extra" | "crossing", unknown[]>) | null;
}

export interface Rates {
  precision: number;
  recall: number;
  f1: number;
}

export interface Evaluation {
  /** Null while the treebank is being read. */
  total: number | null;
  done: number;
  too_long: number;
  figures: Rates & {
    complete_match: number;
    average_crossing: number;
    tagging_accuracy: number;
    valid_sentences: number;
    f1_with_unscored: number;
    categories: (Rates & { label: string; gold_brackets: number; parsed_brackets: number })[];
  };
  /** How many sentences the order lists, of which `sentences` are the first. */
  listed: number;
  sentences: SentenceRow[];
}

export interface File {
  uri: string;
  name: string;
}

/** From the host to a treebank's page. Each `revision` rises when earlier answers may not hold. */
export type TreebankNews =
  | { type: "tree"; treebank: File & { revision: number }; place: TreePlace | undefined }
  | { type: "evaluate"; grammar: File; treebank: File; params: File | undefined }
  | { type: "outdated" };

export type TreebankWish = { type: "parse"; sentence: string } | { type: "chooseParams" };

interface TreebankCommands {
  "syntagma.treebankTree": { arguments: TreePlace & Look; result: TreebankTree };
  "syntagma.evaluate": {
    arguments: {
      id: string;
      treebank: string;
      params: string | undefined;
      max_length: number | undefined;
    };
    /** Null if it was cancelled. */
    result: Evaluation | null;
  };
  "syntagma.evaluation": {
    arguments: { id: string; order: Order; limit: number };
    result: Evaluation | null;
  };
  "syntagma.evaluatedSentence": {
    arguments: { id: string; index: number; fold: boolean };
    result: SentenceRow & { gold: DrawnTree | null; parsed: DrawnTree | null };
  };
}

export type TreebankCommand = keyof TreebankCommands;

declare module "../protocol" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges declarations
  interface Commands extends TreebankCommands {}

  interface TreeNode {
    error?: BracketError;
  }
}
