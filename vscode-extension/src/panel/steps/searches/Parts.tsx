/** What the views of the three searches share. */

import type { ComponentChildren } from "preact";

import type { Rule } from "../../../shared/protocol";
import { TreeFigure } from "../../tree/TreeFigure";
import { arrows } from "../Narration";
import type { SearchStep } from "./steps";

const RECENT = 10;

export function outcome(step: SearchStep): string {
  if (step.success) return "accepted";
  return step.action === "dead-end" || step.action === "loop" ? "failed" : "";
}

export function actionOf(step: SearchStep): string {
  const action = step.action.replace("-", " ");
  return step.rule ? `${action} ${arrows(step.rule.text)}` : action;
}

/** The latest steps up to `index` that have arrived, with their indices. */
export function recent<S>(steps: readonly S[], index: number): [S, number][] {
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
    <button class="search-link" aria-label={`Go to step ${index + 1}`} onClick={() => goTo(index)}>
      {index + 1}
    </button>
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
