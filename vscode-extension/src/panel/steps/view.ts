import type { Step } from "../../shared/commands/steps";
import type { Rule } from "../../shared/protocol";

/** What an algorithm's view is given. The frame around it shows the message and the controls. */
export interface StepViewProps<S extends Step = Step, Setup = unknown> {
  words: string[];
  setup: Setup;
  /** What the nodes of a layout refer to. */
  rules: Rule[];
  step: S;
  /** From 0. */
  index: number;
  /**
   * For a chart algorithm every step up to `index` is here; for a search there may be gaps.
   * The array is the same object for as long as the run is the same, and only gains steps.
   */
  steps: readonly S[];
  goTo: (index: number) => void;
  /** For shift-reduce: the option to take first at each conflict. The place in the run is kept. */
  choices: number[];
  /** With `then`, the run goes to that step. */
  setChoices: (choices: number[], then?: number) => void;
}
