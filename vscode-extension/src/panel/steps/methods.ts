/** What can be stepped through, in the order of a lecture. */

import type { FunctionComponent } from "preact";

import type { SteppedAlgorithm } from "../../shared/commands/steps";
import { BottomUpChartView, CkyView, EarleyView } from "./charts";
import { LeftmostView, RightmostView } from "./DerivationView";
import { BottomUpView, ShiftReduceView, TopDownView } from "./searches";
import type { StepViewProps } from "./view";

export const KINDS = ["Search", "Chart", "Derivation"] as const;

export interface Method {
  kind: (typeof KINDS)[number];
  /** Under the heading of its kind, and alone. */
  name: string;
  title: string;
  hint: string;
  View: FunctionComponent<StepViewProps>;
}

/** The server gives each view the steps of its own algorithm, which no type can say. */
function method<S extends StepViewProps["step"], Setup>(
  kind: Method["kind"],
  View: FunctionComponent<StepViewProps<S, Setup>>,
  name: string,
  hint: string,
  title = name,
): Method {
  return { kind, name, title, hint, View: View as unknown as Method["View"] };
}

export const METHODS: Record<SteppedAlgorithm, Method> = {
  "top-down": method("Search", TopDownView, "Top-down", "Expand categories, and back up"),
  "bottom-up": method("Search", BottomUpView, "Bottom-up", "Rewrite the words, and back up"),
  "shift-reduce": method("Search", ShiftReduceView, "Shift-reduce", "A stack and a buffer"),
  chart: method("Chart", BottomUpChartView, "Bottom-up", "An agenda and edges", "Bottom-up chart"),
  earley: method("Chart", EarleyView, "Earley", "Predict, scan and complete"),
  cky: method("Chart", CkyView, "CKY", "Fill a table of spans"),
  leftmost: method(
    "Derivation",
    LeftmostView,
    "Leftmost",
    "A parse, rewriting the leftmost category first",
    "Leftmost derivation",
  ),
  rightmost: method(
    "Derivation",
    RightmostView,
    "Rightmost",
    "A parse, rewriting the rightmost category first",
    "Rightmost derivation",
  ),
};

export function methodsOf(kind: Method["kind"]): [SteppedAlgorithm, Method][] {
  const all = Object.entries(METHODS) as [SteppedAlgorithm, Method][];
  return all.filter(([, each]) => each.kind === kind);
}
