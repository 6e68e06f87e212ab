import { useMemo } from "preact/hooks";
import type { Grammar } from "../shared/messages";
import type { AlgorithmChoice, Parse, Question } from "../shared/protocol";

/** The server pages through no more. */
export const MOST_TREES = 10_000;

/** What every view is given: a parse, and what it needs to ask more about the same one. */
export interface ViewProps {
  grammar: Grammar;
  sentence: string;
  /** As it was asked for, so that the server finds the parse that it kept. */
  algorithm: AlgorithmChoice;
  start?: string | undefined;
  exact?: boolean | undefined;
  parse: Parse;
  /** The tree asked for, from 0. It runs ahead of `parse` while the server works. */
  rank: number;
  setRank: (rank: number) => void;
}

/** What a view of the whole grammar is given. It needs no sentence. */
export interface GrammarViewProps {
  grammar: Grammar;
}

/** The arguments by which the server finds the parse that it kept. */
export function questionOf({ sentence, algorithm, start, exact }: Question): Question {
  return { sentence, algorithm, start, exact };
}

/** What to ask about. A parse cancels the work before it, so with each new one requests repeat. */
export function useParsedGrammar({ grammar, parse }: ViewProps): Grammar {
  return useMemo(() => ({ ...grammar, parse }), [grammar, parse]);
}

export function hasRank(parse: Parse, rank: number): boolean {
  if (rank < 0 || rank >= MOST_TREES) return false;
  return parse.count === "infinite" || BigInt(rank) < BigInt(parse.count);
}
