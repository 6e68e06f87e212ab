/** What tells a tree from the one beside it. */

import type { Layout, Rule, TreeNode } from "../../shared/protocol";
import { reveal } from "../host";
import { pointing } from "../pointer";
import { arrowed } from "../spelling";
import "./compare.css";

export const differs = (node: TreeNode) => node.differs;

export function Legend() {
  return (
    <p class="difference-legend">
      <span>
        <span class="mark-sample bracket" /> only in this parse
      </span>
      <span>
        <span class="mark-sample children" /> in both, built differently
      </span>
    </p>
  );
}

/** The rules at the marked nodes, each once. */
export function DifferingRules({ layout, rules }: { layout: Layout; rules: Rule[] }) {
  const uses = new Map<Rule, TreeNode>();
  for (const node of layout.nodes.filter(differs)) {
    const rule = rules[node.rule ?? -1];
    if (rule && !uses.has(rule)) uses.set(rule, node);
  }
  return (
    <ol class="differing-rules" aria-label="Differing rules">
      {[...uses].map(([rule, { start, end, differs }]) => (
        <li key={rule.text}>
          <button
            class={differs}
            title="Go to this rule"
            onClick={() => reveal(rule)}
            {...pointing({ start, end, rule })}
          >
            {arrowed(rule.text)}
          </button>
        </li>
      ))}
    </ol>
  );
}
