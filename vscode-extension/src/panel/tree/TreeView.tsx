import type { Tree } from "../../shared/protocol";
import { hasRank, type ViewProps } from "../answer";
import { Icon } from "../controls/Icon";
import { Section } from "../controls/Section";
import { ExportMenu } from "../export/ExportMenu";
import { Pager } from "./Pager";
import { Toggle } from "./Toggle";
import { TreeProbability } from "./TreeProbability";
import { useCanvas } from "./useCanvas";
import { useLook, useShownTree } from "./useLook";
import "./tree.css";

export function TreeView(props: ViewProps) {
  const first = props.parse.trees[0];
  return first ? <TreeSection view={props} first={first} /> : null;
}

function TreeSection({ view, first }: { view: ViewProps; first: Tree }) {
  const { parse, sentence, rank, setRank } = view;
  const { look, toggle, expandAll, setProbabilities, setLeftToRight } = useLook(view, first);
  const { tree, rules, busy } = useShownTree(view, first, look);

  const turn = (pages: number) => {
    if (hasRank(parse, rank + pages)) setRank(rank + pages);
  };
  const { zoomButtons, picture } = useCanvas({
    ...{ tree, rules, busy, toggle, expandAll },
    subject: `${look.direction} ${sentence}`,
    shortcuts: {
      p: () => setProbabilities(!look.probabilities),
      PageUp: () => turn(-1),
      PageDown: () => turn(1),
    },
  });

  const tools = (
    <>
      <Pager
        rank={tree.rank}
        count={parse.count}
        canTurn={(pages) => hasRank(parse, rank + pages)}
        onTurn={turn}
      />
      <TreeProbability parse={parse} tree={tree} />
      <div class="zoom">
        {first.probability !== null && (
          <Toggle label="Rule probabilities" on={look.probabilities} onSet={setProbabilities}>
            <span>
              [<i>p</i>]
            </span>
          </Toggle>
        )}
        {first.layout.right_to_left && (
          <Toggle
            label="First word on the right"
            on={look.direction === "auto"}
            onSet={(on) => setLeftToRight(!on)}
          >
            <Icon name="leftward" />
          </Toggle>
        )}
        {zoomButtons}
        <hr aria-hidden />
        <ExportMenu what="tree" view={view} shown={{ tree: tree.rank, ...look }} />
      </div>
    </>
  );

  return (
    <Section id="tree" title="Tree" tools={tools}>
      {picture}
    </Section>
  );
}
