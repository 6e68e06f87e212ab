/** What the views of the three searches share. */

import type { ComponentChildren } from "preact";

import type { Rule } from "../../../shared/protocol";
import { ruleText } from "../../spelling";
import { TreeFigure } from "../../tree/TreeFigure";
import type { StepViewProps } from "../view";
import type { SearchStep } from "./steps";

const RECENT = 10;

export function outcome(step: SearchStep): string {
  if (step.success) return "accepted";
  return step.action === "dead-end" || step.action === "loop" ? "failed" : "";
}

export function actionOf(step: SearchStep): string {
  const action = step.action.replace("-", " ");
  return step.rule ? `${action} ${ruleText(step.rule)}` : action;
}

/** The latest steps up to `index` that have arrived, with their indices. */
function recent<S>(steps: readonly S[], index: number): [S, number][] {
  const found: [S, number][] = [];
  for (let at = index; found.length < RECENT; at--) {
    const step = steps[at];
    if (!step) break;
    found.unshift([step, at]);
  }
  return found;
}

export function Part({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="search-part">
      <h3>{title}</h3>
      {children}
    </section>
  );
}

export function StepLink({ index, goTo }: { index: number; goTo: (index: number) => void }) {
  return (
    <button class="link" aria-label={`Go to step ${index + 1}`} onClick={() => goTo(index)}>
      {index + 1}
    </button>
  );
}

interface HistoryProps<S extends SearchStep> {
  view: StepViewProps<S>;
  headings: string[];
  /** A step's cells, after that of its number. */
  children: (step: S) => ComponentChildren;
}

/** The latest steps, as the rows of a textbook's table. */
export function History<S extends SearchStep>({ view, headings, children }: HistoryProps<S>) {
  const { steps, index, goTo } = view;
  return (
    <table class="search-table">
      <thead>
        <tr>
          <th class="step">Step</th>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {recent(steps, index).map(([each, at]) => (
          <tr key={at} class={outcome(each)} aria-current={at === index ? "step" : undefined}>
            <td class="step">
              <StepLink index={at} goTo={goTo} />
            </td>
            {children(each)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface TreesProps {
  title: string;
  step: SearchStep;
  rules: Rule[];
  empty?: boolean;
}

export function Trees({ title, step, rules, empty }: TreesProps) {
  const { drawing } = step;
  const mark = (_: unknown, index: number) => {
    if (drawing?.focus.includes(index)) return "bracket";
    return drawing?.wanted.includes(index) ? "children" : undefined;
  };
  return (
    <Part title={title}>
      {drawing ? (
        <TreeFigure label={title} layout={drawing} rules={rules} mark={mark} />
      ) : (
        <p class="search-none">{empty ? "None yet." : "Too large to draw at every step."}</p>
      )}
    </Part>
  );
}
