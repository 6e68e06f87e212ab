/** A sentence's gold tree beside its parse, with the brackets that they disagree on. */

import type { BracketError, DrawnTree } from "../../shared/commands/treebank";
import type { Grammar } from "../../shared/messages";
import type { Rule, TreeNode } from "../../shared/protocol";
import { Section } from "../controls/Section";
import { host } from "../host";
import { ErrorSign } from "../tree/ErrorSign";
import { TreeFigure } from "../tree/TreeFigure";
import { useKept } from "../useKept";
import { useRequest } from "../useRequest";
import { Words } from "./Words";
import "../compare/compare.css";

const NO_RULES: Rule[] = [];

const MEANINGS: Record<BracketError, [string, string]> = {
  missing: ["missing", "The parse lacks this bracket"],
  extra: ["extra", "The gold tree lacks this bracket"],
  crossing: ["of them crossing", "It overlaps a gold bracket, and neither holds the other"],
  tag: ["mistagged", "The gold tree has another tag for this word"],
};

const errorOf = (node: TreeNode) => node.error;

const isOfKind = (error: BracketError | undefined, kind: BracketError) =>
  error === kind || (error === "crossing" && kind === "extra");

export function SentenceTrees(props: { grammar: Grammar; id: string; index: number }) {
  const { grammar, id, index } = props;
  const [fold, setFold] = useKept("evaluation.fold", true);
  const [stacked, setStacked] = useKept("evaluation.stacked", false);
  const { reply, busy } = useRequest(grammar, "syntagma.evaluatedSentence", { id, index, fold });
  if (reply?.error) return <p class="remark error">{reply.error}</p>;
  if (!reply?.result) return null;
  const { words, source, problem, gold, parsed } = reply.result;
  const file = decodeURIComponent(source.uri.slice(source.uri.lastIndexOf("/") + 1));

  const tools = (
    <>
      <button
        class="link"
        title="Go to the gold tree"
        onClick={() => host.postMessage({ type: "reveal", source })}
      >
        {file}:{source.range.start.line + 1}
      </button>
      {words.length > 0 && (
        <button
          class="link"
          onClick={() => host.postMessage({ type: "parse", sentence: words.join(" ") })}
        >
          Parse in the panel
        </button>
      )}
      {!problem && (
        <label class="fold">
          <input type="checkbox" checked={fold} onChange={() => setFold(!fold)} />
          Fold correct phrases
        </label>
      )}
      {parsed && (
        <label class="fold stack" title="One tree above the other, each at full width">
          <input type="checkbox" checked={stacked} onChange={() => setStacked(!stacked)} />
          Stack
        </label>
      )}
    </>
  );
  return (
    <Section id="trees" title={`Sentence ${reply.result.index + 1}`} tools={tools}>
      <div class="comparison" aria-busy={busy}>
        <Words words={words} />
        {problem && <p class="remark error">{problem}</p>}
        <div class={`sides ${stacked ? "stacked" : ""}`}>
          {gold && <Side name="Gold" tree={gold} kinds={problem ? [] : ["missing"]} />}
          {parsed && (
            <Side name="Parsed" tree={parsed} kinds={problem ? [] : ["extra", "crossing", "tag"]} />
          )}
        </div>
      </div>
    </Section>
  );
}

function Side({ name, tree, kinds }: { name: string; tree: DrawnTree; kinds: BracketError[] }) {
  const { layout, bracketed } = tree;
  return (
    <section class="side" aria-label={name}>
      <header>
        <h3>{name}</h3>
        {kinds.map((kind) => (
          <span key={kind} class={`error-key ${kind}`} title={MEANINGS[kind][1]}>
            <svg viewBox="-7 -7 14 14" aria-hidden>
              <ErrorSign kind={kind} x={0} y={0} width={0} />
            </svg>
            {layout.nodes.filter(({ error }) => isOfKind(error, kind)).length} {MEANINGS[kind][0]}
          </span>
        ))}
      </header>
      <TreeFigure label={bracketed} layout={layout} rules={NO_RULES} mark={errorOf} />
    </section>
  );
}
