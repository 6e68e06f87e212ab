import type { RankedParse } from "../../shared/commands/probabilities";
import type { TreeNode } from "../../shared/protocol";
import { questionOf, type ViewProps } from "../answer";
import { TreeFigure } from "../tree/TreeFigure";
import { useRequest } from "../useRequest";

/** The parse on show, with the probability of each rule beside the node that it builds. */
export function ChosenTree(props: ViewProps & { listed: RankedParse[] }) {
  const rank = props.parse.trees[0]?.rank ?? 0;
  const question = { ...questionOf(props), tree: rank, probabilities: true };
  const drawn = useRequest(props.grammar, "syntagma.treeLayout", question).reply?.result;
  if (!drawn?.tree) return null;
  const { layout, bracketed } = drawn.tree;
  const own = props.listed.find((each) => each.bracketed === bracketed)?.has ?? [];
  const isOwn = ({ word, label, start, end }: TreeNode) =>
    !word && own.some((each) => each.label === label && each.start === start && each.end === end);
  const mark = (node: TreeNode) => (isOwn(node) ? "bracket" : undefined);
  return <TreeFigure layout={layout} rules={drawn.rules} label={bracketed} mark={mark} />;
}
