/** How the user has asked to see the tree, and the tree laid out that way. */

import type { Look, NodeName } from "../../shared/commands/tree";
import type { Tree } from "../../shared/protocol";
import { questionOf, useParsedGrammar, type ViewProps } from "../answer";
import { useKept } from "../useKept";
import { useRequest } from "../useRequest";
import { toggled } from "./collapsing";

const NONE: NodeName[] = [];

export function useLook({ grammar, parse }: ViewProps, first: Tree) {
  const about = JSON.stringify([grammar.uri, parse.words]);
  const [collapsed, setCollapsed] = useKept("tree.collapsed", NONE, about);
  const [probabilities, setProbabilities] = useKept("tree.probabilities", false);
  const [leftToRight, setLeftToRight] = useKept("tree.leftToRight", false);
  const look: Required<Look> = {
    collapsed,
    probabilities: probabilities && first.probability !== null,
    direction: leftToRight && first.layout.right_to_left ? "ltr" : "auto",
  };

  const toggle = (node: NodeName) => setCollapsed(toggled(collapsed, node));

  return { look, toggle, expandAll: () => setCollapsed(NONE), setProbabilities, setLeftToRight };
}

/** Asks for the tree alone, so that turning a page does not wait for the chart. */
export function useShownTree(view: ViewProps, first: Tree, look: Required<Look>) {
  const { parse, rank } = view;
  const plain = !look.collapsed.length && !look.probabilities && look.direction === "auto";
  const grammar = useParsedGrammar(view);
  const asked = plain && rank === first.rank ? null : { ...questionOf(view), ...look, tree: rank };
  const { reply, busy } = useRequest(grammar, "syntagma.treeLayout", asked);
  const result = reply?.asked.sentence === view.sentence ? reply.result : undefined;
  return result?.tree
    ? { tree: result.tree, rules: result.rules, busy }
    : { tree: first, rules: parse.rules, busy };
}
