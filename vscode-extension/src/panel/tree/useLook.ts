/** How the user has asked to see the tree, and the tree laid out that way. */

import { useMemo } from "preact/hooks";

import type { Look, NodeName } from "../../shared/commands/tree";
import type { Tree } from "../../shared/protocol";
import { questionOf, type ViewProps } from "../answer";
import { useKept } from "../useKept";
import { useRequest } from "../useRequest";

const NONE: NodeName[] = [];

const keyOf = ({ label, start, end, repeat }: NodeName) =>
  `${start} ${end} ${repeat ?? 0} ${label}`;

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

  function toggle({ label, start, end, repeat }: NodeName) {
    const name = { label, start, end, repeat };
    const others = collapsed.filter((other) => keyOf(other) !== keyOf(name));
    setCollapsed(others.length < collapsed.length ? others : [...others, name]);
  }

  return { look, toggle, expandAll: () => setCollapsed(NONE), setProbabilities, setLeftToRight };
}

/** Asks for the tree alone, so that turning a page does not wait for the chart. */
export function useShownTree(view: ViewProps, first: Tree, look: Required<Look>) {
  const { parse, rank } = view;
  const plain = !look.collapsed.length && !look.probabilities && look.direction === "auto";
  // A parse cancels what else the server does for the sentence, so each new one asks again.
  const grammar = useMemo(() => ({ ...view.grammar, parse }), [view.grammar, parse]);
  const asked = plain && rank === first.rank ? null : { ...questionOf(view), ...look, tree: rank };
  const { reply, busy } = useRequest(grammar, "syntagma.treeLayout", asked);
  const result = reply?.asked.sentence === view.sentence ? reply.result : undefined;
  return result?.tree
    ? { tree: result.tree, rules: result.rules, busy }
    : { tree: first, rules: parse.rules, busy };
}
