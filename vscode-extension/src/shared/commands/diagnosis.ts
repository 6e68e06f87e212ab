/** Why a sentence has no parse, as docs/why-no-parse.md describes it. */

import type { Failure, Layout, Question, Rule, Span } from "../protocol";

export interface Entry {
  word: string;
  category: string;
}

export interface WordEdit {
  kind: "insert" | "replace" | "delete";
  position: number;
  word: string | null;
  category: string | null;
}

export interface Repair {
  words: string[];
  description: string;
  edits: WordEdit[];
}

export interface Expectation {
  symbol: string;
  word: boolean;
  example: string;
  rules: { lhs: string; rhs: string[]; dot: number; start: number; rule: number }[];
  rule_count: number;
}

export interface Piece extends Span {
  categories: string[];
  /** Absent for a word that is no constituent by itself. */
  layout?: Layout;
}

export interface Diagnosis extends Failure {
  hint: string | null;
  empty_language: boolean;
  unknown: { word: string; near: string[]; categories: string[] }[];
  additions: { title: string; entries: Entry[] }[];
  expectations: Expectation[];
  expectation_count: number;
  cover: Piece[];
  repairs: Repair[];
  limits: Partial<Record<"additions" | "expectations" | "repairs" | "cover", string>>;
}

declare module "../protocol" {
  interface Commands {
    "syntagma.diagnose": {
      arguments: Question;
      result: { words: string[]; failure: Diagnosis | null; rules: Rule[] };
    };
    "syntagma.addToLexicon": {
      arguments: { entries: Entry[] };
      result: { changed: boolean };
    };
  }
}
