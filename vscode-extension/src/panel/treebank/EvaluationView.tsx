import { useMemo, useState } from "preact/hooks";

import type { Order } from "../../shared/commands/treebank";
import { Icon } from "../controls/Icon";
import { Placeholder } from "../controls/Placeholder";
import { host } from "../host";
import { formatWhole } from "../numbers";
import { Categories, Figures } from "./Figures";
import { SentenceList } from "./SentenceList";
import { SentenceTrees } from "./SentenceTrees";
import { type Subject, useEvaluation } from "./useEvaluation";
import "./treebank.css";

const LENGTHS = [10, 20, 40, 100];
const PAGE = 50;

export function EvaluationView({ subject }: { subject: Subject }) {
  const [longest, setLongest] = useState(0);
  const [order, setOrder] = useState<Order>("errors");
  const [limit, setLimit] = useState(PAGE);
  const evaluation = useEvaluation(subject, longest, order, limit);
  const { id, results, running, error, outdated } = evaluation;
  const [choice, setChoice] = useState<{ id: string; index: number }>();
  const chosen = choice?.id === id ? choice.index : results?.sentences[0]?.index;
  const grammar = useMemo(() => ({ ...subject.grammar, revision: 0 }), [subject]);

  const { done = 0, total = null } = results ?? {};
  const unfinished = total === null || done < total;
  const count = `${formatWhole(done)} of ${total === null ? "" : formatWhole(total)} sentences`;
  const resumable = !running && unfinished && done > 0;

  return (
    <>
      <header class="treebank-bar">
        <h1>
          <b>{subject.grammar.name}</b> against <b>{subject.treebank.name}</b>
        </h1>
        <select
          aria-label="Sentence length"
          value={longest}
          onChange={({ currentTarget }) => setLongest(Number(currentTarget.value))}
        >
          <option value={0}>Any length</option>
          {LENGTHS.map((length) => (
            <option key={length} value={length}>
              Up to {length} words
            </option>
          ))}
        </select>
        <button
          class="button"
          title="Choose a file of EVALB parameters"
          onClick={() => host.postMessage({ type: "chooseParams" })}
        >
          {subject.params?.name ?? "Parameters…"}
        </button>
        {resumable && (
          <button class="button primary" onClick={evaluation.resume}>
            Continue
          </button>
        )}
        <button
          class={`button ${outdated && !running ? "primary" : ""}`}
          onClick={running ? evaluation.stop : evaluation.restart}
        >
          {running ? "Stop" : "Run again"}
        </button>
      </header>
      {unfinished && (running || done > 0) && (
        <div class="evaluation-progress">
          <progress aria-label="Sentences parsed" {...(total && { max: total, value: done })} />
          {total === null ? "Reading…" : running ? count : `Stopped after ${count}`}
        </div>
      )}
      {outdated && (
        <p class="evaluation-notice" role="status">
          <Icon name="note" /> The grammar or the treebank has changed since this run began.
        </p>
      )}
      {error && done > 0 && <p class="remark error">{error}</p>}
      <main>
        {results && done > 0 ? (
          <>
            <Figures results={results} />
            <Categories results={results} />
            <SentenceList
              {...{ results, order, chosen }}
              onOrder={(next) => {
                setOrder(next);
                setChoice(undefined);
              }}
              onChoose={(index) => setChoice({ id, index })}
              onMore={() => setLimit(2 * limit)}
            />
            {chosen !== undefined && <SentenceTrees {...{ grammar, id }} index={chosen} />}
          </>
        ) : error ? (
          <Placeholder kind="error" title="The grammar cannot be evaluated">
            {error}
          </Placeholder>
        ) : running ? (
          <Placeholder kind="busy" title="Parsing the first sentence" />
        ) : (
          <Placeholder kind="empty" title={total === 0 ? "No sentence is this short" : "Stopped"} />
        )}
      </main>
    </>
  );
}
