/** The steps of a run, fetched a page at a time around the one that is wanted. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Step, TracePage, TraceQuestion } from "../../shared/commands/steps";
import type { Grammar } from "../../shared/messages";
import { request } from "../host";

const PAGE = 60;
const CHART_PAGE = 400;
/** How many steps on either side are fetched before they are wanted. */
const MARGIN = 24;

export interface Run extends Omit<TracePage, "first"> {
  grammar: Grammar;
  question: TraceQuestion;
}

/** A step by its index, the first success from an index on, or the last step. */
export type Goal = number | { success: number } | "end";

export interface Place {
  run: Run;
  index: number;
}

/** Where a goal lies, or undefined while the run has not come far enough to tell. */
function locate({ made, successes, ending }: Run, goal: Goal): number | undefined {
  const last = ending ? Math.max(made - 1, 0) : undefined;
  if (goal === "end") return last;
  if (typeof goal === "number") return goal < made ? goal : last;
  return successes.find((index) => index >= goal.success) ?? last;
}

function firstGap({ steps, made, ending }: Run, from: number, to: number): number | undefined {
  const last = ending ? Math.min(to, made - 1) : to;
  for (let index = Math.max(from, 0); index <= last; index++) if (!steps[index]) return index;
  return undefined;
}

/** What to ask for next. A chart is drawn from all the steps so far, and a search from one. */
function need(run: Run | undefined, goal: Goal, cumulative: boolean) {
  const index = run && locate(run, goal);
  if (!run || index === undefined) {
    if (typeof goal === "number") {
      return cumulative && !run ? { first: 0, count: CHART_PAGE } : { first: goal, count: PAGE };
    }
    return goal === "end"
      ? { first: 0, count: 0, seek: "end" as const }
      : { first: goal.success, count: 0, seek: "success" as const };
  }
  const first = cumulative
    ? firstGap(run, 0, index + MARGIN)
    : (firstGap(run, index, index) ?? firstGap(run, index - MARGIN, index + MARGIN));
  if (first === undefined) return undefined;
  return { first, count: cumulative ? Math.max(index - first, 0) + CHART_PAGE : PAGE };
}

/**
 * `place` is the last one that could be shown whole: while `busy` it is not yet the goal, and may
 * be of an earlier run.
 */
export function useRun(grammar: Grammar, question: TraceQuestion, goal: Goal, cumulative: boolean) {
  const key = JSON.stringify(question);
  const [latest, setLatest] = useState<Run>();
  const [failure, setFailure] = useState<{ grammar: Grammar; asked: string; message: string }>();
  const run =
    latest?.grammar === grammar && JSON.stringify(latest.question) === key ? latest : undefined;

  const needed = need(run, goal, cumulative);
  const asked = needed && JSON.stringify({ ...question, ...needed });
  useLayoutEffect(() => {
    if (!asked) return;
    const given = JSON.parse(asked) as TraceQuestion & { first: number; count: number };
    return request(grammar.uri, "syntagma.trace", given, (outcome) => {
      if ("error" in outcome) {
        setFailure({ grammar, asked, message: outcome.error });
        return;
      }
      const page = outcome.result;
      const same = run?.run === page.run ? run : undefined;
      const steps: Step[] = same?.steps ?? [];
      page.steps.forEach((step, offset) => (steps[page.first + offset] ??= step));
      const { words, setup } = same ?? page;
      const question = JSON.parse(key) as TraceQuestion;
      setLatest({ ...page, words, setup, steps, grammar, question });
    });
  }, [grammar, key, asked, run]);

  const shown = useRef<Place | undefined>(undefined);
  const index = run && locate(run, goal);
  const ready =
    run && index !== undefined && firstGap(run, cumulative ? 0 : index, index) === undefined;
  if (ready && (shown.current?.run !== run || shown.current.index !== index)) {
    shown.current = { run, index };
  }
  const failed = failure?.grammar === grammar && failure.asked === asked;
  return {
    place: shown.current?.run.grammar.uri === grammar.uri ? shown.current : undefined,
    busy: !ready && !failed,
    error: failed && !ready ? failure.message : undefined,
  };
}
