import type { Bracket, RankedParse } from "../../shared/commands/probabilities";
import type { NodeName } from "../../shared/commands/tree";
import type { TreeNode } from "../../shared/protocol";
import { questionOf, type ViewProps } from "../answer";
import { TreeFigure } from "../tree/TreeFigure";
import { useKept } from "../useKept";
import { useRequest } from "../useRequest";

const MOST_WORDS_UNFOLDED = 15;
const SHORTEST_FOLD = 3;

/** The parse on show, with its rules' probabilities, and marks on what sets it apart. */
export function ChosenTree(props: ViewProps & { listed: RankedParse[] }) {
  const { grammar, parse, listed } = props;
  const [isWhole, setWhole] = useKept("probabilities.whole", false);
  const [tree] = parse.trees;
  const own = (rank = 0) => listed.find((each) => each.rank === rank)?.has ?? [];
  const folds = foldsOf(tree?.layout.nodes ?? [], own(tree?.rank), parse.words.length);

  const look = { probabilities: true, collapsed: isWhole ? [] : folds };
  const question = { ...questionOf(props), ...look, tree: tree?.rank ?? 0 };
  const drawn = useRequest(grammar, "syntagma.treeLayout", question).reply?.result;
  if (!drawn?.tree) return null;

  const { layout, bracketed, rank } = drawn.tree;
  const marked = new Set(own(rank).map(keyOf));
  const mark = (node: TreeNode) => (!node.word && marked.has(keyOf(node)) ? "bracket" : undefined);
  return (
    <>
      {folds.length > 0 && (
        <label class="whole-tree">
          <input type="checkbox" checked={isWhole} onChange={() => setWhole(!isWhole)} />
          Expand the triangles
        </label>
      )}
      <TreeFigure layout={layout} rules={drawn.rules} label={bracketed} mark={mark} />
    </>
  );
}

function keyOf({ label, start, end }: Bracket): string {
  return `${start} ${end} ${label}`;
}

/** In a long sentence, the largest phrases of up to half its words that hold nothing marked. */
function foldsOf(nodes: TreeNode[], marked: Bracket[], words: number): NodeName[] {
  if (words <= MOST_WORDS_UNFOLDED) return [];
  const folds: NodeName[] = [];
  for (const { word, label, start, end, repeat } of nodes) {
    const isInFold = start < (folds.at(-1)?.end ?? 0);
    if (word || isInFold || end - start < SHORTEST_FOLD || end - start > words / 2) continue;
    if (marked.some((each) => start <= each.start && each.end <= end)) continue;
    folds.push({ label, start, end, repeat });
  }
  return folds;
}
