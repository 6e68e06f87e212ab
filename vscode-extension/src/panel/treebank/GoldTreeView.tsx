/** One tree of a treebank, as its file has it. */

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";

import type { NodeName } from "../../shared/commands/tree";
import type { DrawnTree, TreebankTree, TreePlace } from "../../shared/commands/treebank";
import type { Grammar } from "../../shared/messages";
import type { Rule } from "../../shared/protocol";
import { Placeholder } from "../controls/Placeholder";
import { ExportMenu } from "../export/ExportMenu";
import { host } from "../host";
import { toggled } from "../tree/collapsing";
import { Pager } from "../tree/Pager";
import { useCanvas } from "../tree/useCanvas";
import { useRequest } from "../useRequest";
import { Words } from "./Words";
import "./treebank.css";

const NO_RULES: Rule[] = [];

export function GoldTreeView(props: { treebank: Grammar; place: TreePlace | undefined }) {
  const { uri, name, revision } = props.treebank;
  const treebank = useMemo(() => ({ uri, name, revision }), [uri, name, revision]);
  const [asked, setAsked] = useState<TreePlace & { collapsed?: NodeName[] }>(
    props.place ?? { tree: 0 },
  );
  useLayoutEffect(() => props.place && setAsked(props.place), [props.place]);
  const { reply, busy } = useRequest(treebank, "syntagma.treebankTree", asked);
  const found = reply?.result;

  // Turning a page marks the tree in the editor, which has no other way to show where it is.
  const turned = reply && "tree" in reply.asked ? found?.source : undefined;
  useLayoutEffect(() => host.postMessage({ type: "light", source: turned ?? null }), [turned]);

  if (reply?.error) {
    return (
      <Placeholder kind="error" title="The treebank cannot be read">
        {reply.error}
      </Placeholder>
    );
  }
  if (!found) return <div class="progress" />;
  if (!found.count) {
    return (
      <Placeholder kind="empty" title="This file has no trees">
        A tree is written in brackets: <code>(S (NP owls) (VP hunt))</code>
      </Placeholder>
    );
  }

  const { index, count, source, tree, fault } = found;
  const wanted = "tree" in asked ? Math.min(asked.tree, count - 1) : index;
  const canTurn = (pages: number) => wanted + pages >= 0 && wanted + pages < count;
  const turn = (pages: number) => canTurn(pages) && setAsked({ tree: wanted + pages });
  const header = (tools?: ComponentChildren) => (
    <header class="treebank-bar">
      <Pager noun="tree" rank={index} count={String(count)} canTurn={canTurn} onTurn={turn} />
      {source && (
        <button class="link" onClick={() => host.postMessage({ type: "reveal", source })}>
          line {source.range.start.line + 1}
        </button>
      )}
      <div class="zoom">{tools}</div>
    </header>
  );
  if (!tree) {
    return (
      <>
        {header()}
        <Placeholder kind="error" title="This tree cannot be read">
          {fault}
        </Placeholder>
      </>
    );
  }
  const collapsed = asked.collapsed ?? [];
  const collapse = (names: NodeName[]) => setAsked({ tree: index, collapsed: names });
  return <Drawn {...{ treebank, found, tree, busy, collapsed, collapse, turn, header }} />;
}

interface DrawnProps {
  treebank: Grammar;
  found: TreebankTree;
  tree: DrawnTree;
  busy: boolean;
  collapsed: NodeName[];
  collapse: (names: NodeName[]) => void;
  turn: (pages: number) => void;
  header: (tools: ComponentChildren) => ComponentChildren;
}

function Drawn({ treebank, found, tree, busy, collapsed, collapse, turn, header }: DrawnProps) {
  const { zoomButtons, picture } = useCanvas({
    ...{ tree, busy },
    rules: NO_RULES,
    subject: String(found.index),
    toggle: (node) => collapse(toggled(collapsed, node)),
    expandAll: () => collapse([]),
    shortcuts: { PageUp: () => turn(-1), PageDown: () => turn(1) },
  });
  return (
    <>
      {header(
        <>
          {zoomButtons}
          <hr aria-hidden />
          <ExportMenu
            what="tree"
            view={{ grammar: treebank, sentence: "", algorithm: "auto" }}
            shown={{ tree: found.index, collapsed }}
          />
        </>,
      )}
      <Words words={found.words} />
      {picture}
    </>
  );
}
