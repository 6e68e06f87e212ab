import { useLayoutEffect, useMemo, useState } from "preact/hooks";

import type { Grammar } from "../shared/messages";
import type { AlgorithmChoice } from "../shared/protocol";
import { hasRank, type ViewProps } from "./answer";
import { ChartView } from "./chart/ChartView";
import { Placeholder } from "./controls/Placeholder";
import { host, listen } from "./host";
import { pointer } from "./pointer";
import { prefer, preferences, setSentence, setStart } from "./preferences";
import { SentenceBar } from "./sentence/SentenceBar";
import { Verdict } from "./sentence/Verdict";
import { StatusLine } from "./StatusLine";
import { useStore } from "./store";
import { TreeView } from "./tree/TreeView";
import { useRequest } from "./useRequest";

/** From top to bottom. A view with nothing to show for a parse draws nothing. */
const VIEWS: ((props: ViewProps) => preact.ComponentChildren)[] = [TreeView, ChartView];

const TYPING_MILLISECONDS = 100;

interface Subject {
  grammar: Grammar;
  algorithm: AlgorithmChoice;
}

export function App() {
  const [subject, setSubject] = useState<Subject>();
  const [timesAsked, setTimesAsked] = useState(0);

  useLayoutEffect(() => {
    const stop = listen((message) => {
      if (message.type === "grammar") {
        setSubject(message);
        prefer({ grammarUri: message.grammar.uri });
      } else if (message.type === "ask") {
        if (message.sentence) setSentence(message.uri, message.sentence);
        setStart(message.uri, message.start);
        setTimesAsked((times) => times + 1);
      }
    });
    host.postMessage({ type: "ready" });
    return stop;
  }, []);

  return subject ? <Workbench {...subject} timesAsked={timesAsked} /> : null;
}

function Workbench({ grammar, algorithm: setting, timesAsked }: Subject & { timesAsked: number }) {
  const chosen = useStore(preferences);
  const algorithm = chosen.algorithm ?? setting;
  const typed = chosen.sentences[grammar.uri];
  const sentence = typed?.trim() ?? "";
  const start = chosen.starts[grammar.uri];

  const suggestion = useRequest(
    grammar,
    "syntagma.suggestSentence",
    typed === undefined && !start ? {} : null,
  );
  const suggested = suggestion.reply?.result?.sentence;
  useLayoutEffect(() => {
    if (suggested) setSentence(grammar.uri, suggested);
  }, [grammar.uri, suggested]);

  // The page is kept while the grammar is edited, and starts again with a new sentence.
  const [rank, setRank] = useState(0);
  useLayoutEffect(() => setRank(0), [grammar.uri, sentence, start]);

  const question = sentence ? { sentence, algorithm, start, tree: rank } : null;
  const { reply, busy } = useRequest(grammar, "syntagma.parse", question, TYPING_MILLISECONDS);
  const parse = reply?.result;
  const error = (reply ?? suggestion.reply)?.error;
  const waiting = busy || suggestion.busy;
  useLayoutEffect(() => {
    if (parse?.accepted && !hasRank(parse, rank)) setRank(0);
  }, [parse, rank]);
  useLayoutEffect(() => pointer.set(null), [parse]);

  // Kept from one keystroke to the next, so that typing never waits for a large chart.
  const answer = useMemo(() => {
    if (!reply?.result) return null;
    const { grammar, asked, result } = reply;
    return <Answer {...asked} parse={result} {...{ grammar, rank, setRank }} />;
  }, [reply, rank]);

  return (
    <div class="workbench" aria-busy={waiting}>
      <SentenceBar
        sentence={typed ?? ""}
        onSentence={(text) => setSentence(grammar.uri, text)}
        algorithm={algorithm === "auto" ? parse?.algorithm : algorithm}
        onAlgorithm={(choice) => prefer({ algorithm: choice })}
        start={start}
        onClearStart={() => setStart(grammar.uri, undefined)}
        timesAsked={timesAsked}
      />
      <div class="progress" role="progressbar" aria-label="Parsing" hidden={!waiting} />
      {answer ? (
        answer
      ) : error ? (
        <Placeholder kind="error" title="Cannot parse">
          {error}
        </Placeholder>
      ) : waiting ? (
        <Placeholder kind="busy" title={sentence ? "Parsing…" : "Reading the grammar…"} />
      ) : (
        <Placeholder kind="empty" title="Type a sentence">
          Its trees and its chart appear here, and follow every change to <bdi>{grammar.name}</bdi>.
        </Placeholder>
      )}
    </div>
  );
}

function Answer(props: ViewProps) {
  return (
    <>
      <main>
        <Verdict parse={props.parse} />
        {VIEWS.map((View) => (
          <View key={View} {...props} />
        ))}
      </main>
      <StatusLine words={props.parse.words} />
    </>
  );
}
