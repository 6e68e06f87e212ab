import { useState } from "preact/hooks";

import type { Comparison } from "../../shared/commands/compare";
import type { Layout } from "../../shared/protocol";
import type { ViewProps } from "../answer";
import { IconButton } from "../controls/Icon";
import { isChord } from "../controls/keys";
import { reveal } from "../host";
import { Pager } from "../tree/Pager";
import { TreeFigure } from "../tree/TreeFigure";
import { TreeProbability } from "../tree/TreeProbability";
import type { Choose } from "./choices";
import { DifferingRules, differs } from "./Difference";
import { ChoiceButtons, Phrase } from "./Phrase";
import { SaveTree } from "./SaveTree";

interface Props {
  view: ViewProps;
  comparison: Comparison;
  tree: Comparison["trees"][number];
  name: string;
  canTurn: (pages: number) => boolean;
  onTurn: (pages: number) => void;
  choose: Choose;
}

/** One of the parses. Picking a node offers to require or exclude it. */
export function Side({ view, comparison, tree, name, canTurn, onTurn, choose }: Props) {
  const { rules, words, count } = comparison;
  const { layout } = tree;
  const [pick, setPick] = useState<{ layout: Layout; index: number }>();
  const picked = pick?.layout === layout ? pick.index : undefined;
  const constituent = layout.nodes[picked ?? -1];
  const rule = rules[constituent?.rule ?? -1];

  function onKeyDown(event: KeyboardEvent) {
    const pages = { PageUp: -1, PageDown: 1 }[event.key];
    if (event.key === "Escape") setPick(undefined);
    if (!pages || isChord(event)) return;
    event.preventDefault();
    if (canTurn(pages)) onTurn(pages);
  }

  return (
    <section class="side" aria-label={name} onKeyDown={onKeyDown}>
      <header>
        <Pager rank={tree.rank} {...{ count, canTurn, onTurn }} />
        <TreeProbability parse={view.parse} tree={tree} />
      </header>
      <TreeFigure
        label={tree.bracketed}
        mark={differs}
        onPick={(index) => setPick(index === picked ? undefined : { layout, index })}
        {...{ layout, rules, picked }}
      />
      {constituent && (
        <div class="picked">
          <Phrase {...{ constituent, words }} />
          {constituent.start < constituent.end && (
            <ChoiceButtons {...{ constituent, words, choose }} />
          )}
          {rule?.source && (
            <button class="button" title="Go to its rule" onClick={() => reveal(rule)}>
              Rule
            </button>
          )}
          <IconButton
            icon="cross"
            label="Close"
            shortcut="Esc"
            onClick={() => setPick(undefined)}
          />
        </div>
      )}
      <DifferingRules {...{ layout, rules }} />
      <SaveTree key={tree.bracketed} {...{ view, tree }} alone={count === "1"} />
    </section>
  );
}
