import { useMemo } from "preact/hooks";

import type { DerivationStep } from "../../shared/commands/steps";
import type { Layout, TreeNode } from "../../shared/protocol";
import { directionOf } from "../direction";
import { ruleText } from "../spelling";
import { TreeFigure } from "../tree/TreeFigure";
import type { StepViewProps } from "./view";
import "./derivation.css";

const MOST_FORMS = 24;
/** How many symbols of a form are shown on each side of those just written. */
const CONTEXT = 30;

type Props = StepViewProps<DerivationStep, { layout: Layout }>;

export const LeftmostView = (props: Props) => <DerivationView {...props} leftmost />;
export const RightmostView = (props: Props) => <DerivationView {...props} leftmost={false} />;

/** For each node, the step that rewrites it; for a word, 0. */
function turnsOf(nodes: TreeNode[], leftmost: boolean): number[] {
  const children = nodes.map((): number[] => []);
  nodes.forEach(({ parent, word }, index) => !word && children[parent ?? -1]?.push(index));
  const turns = nodes.map(() => 0);
  const waiting = [0];
  for (let turn = 1, node = waiting.pop(); node !== undefined; node = waiting.pop(), turn++) {
    turns[node] = turn;
    const below = children[node] ?? [];
    for (const child of leftmost ? below.reverse() : below) waiting.push(child);
  }
  return turns;
}

/** The forms so far, and the tree growing into the place that it has when it is whole. */
function DerivationView(props: Props & { leftmost: boolean }) {
  const { setup, rules, words, steps, index, goTo, leftmost } = props;
  const { layout } = setup;
  const turns = useMemo(() => turnsOf(layout.nodes, leftmost), [layout, leftmost]);

  const places = new Map<number | null, number>();
  const nodes: TreeNode[] = [];
  let rewritten: number | undefined;
  layout.nodes.forEach((node, at) => {
    if ((turns[node.parent ?? -1] ?? 0) > index) return;
    if (index > 0 && turns[at] === index) rewritten = nodes.length;
    places.set(at, nodes.length);
    const parent = places.get(node.parent) ?? null;
    nodes.push({ ...node, parent, pending: (turns[at] ?? 0) > index });
  });

  let first = index;
  while (index - first < MOST_FORMS - 1 && steps[first - 1]) first--;
  return (
    <div class="step-derivation">
      <TreeFigure
        label="The tree so far"
        layout={{ ...layout, nodes }}
        rules={rules}
        mark={(_, at) => (at === rewritten ? "bracket" : undefined)}
      />
      <div class="forms">
        <ol aria-label="Sentential forms" start={first + 1}>
          {steps.slice(first, index + 1).map((step, offset) => (
            <li key={first + offset} aria-current={first + offset === index}>
              <button onClick={() => goTo(first + offset)}>
                <span class="yields" aria-hidden="true">
                  {step.rule ? "⇒" : ""}
                </span>
                <Form step={step} direction={directionOf(words)} />
                <span class="by">{step.rule && ruleText(step.rule)}</span>
              </button>
            </li>
          ))}
        </ol>
      </div>
    </div>
  );
}

function Form({ step, direction }: { step: DerivationStep; direction: "ltr" | "rtl" }) {
  const { symbols, position, length } = step;
  const [from, to] = [Math.max(position - CONTEXT, 0), position + length + CONTEXT];
  const categories = new Set(step.categories);
  const part = (start: number, end: number) =>
    symbols.slice(start, end).map((name, offset) => (
      <>
        {offset > 0 && " "}
        <bdi class={categories.has(start + offset) ? "is-category" : "is-word"}>{name}</bdi>
      </>
    ));
  return (
    <span class="form" dir={direction}>
      {from > 0 && "… "}
      {part(from, position)} {length > 0 && <mark>{part(position, position + length)}</mark>}{" "}
      {part(position + length, to)}
      {to < symbols.length && " …"}
      {symbols.length === 0 && "ε"}
    </span>
  );
}
