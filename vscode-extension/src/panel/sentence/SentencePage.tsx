import { useLayoutEffect, useMemo, useState } from "preact/hooks";

import type { Grammar } from "../../shared/messages";
import type { AlgorithmChoice } from "../../shared/protocol";
import { hasRank, type ViewProps } from "../answer";
import { Placeholder } from "../controls/Placeholder";
import { pointer } from "../pointer";
import { prefer, preferences, setSentence, setStart } from "../preferences";
import { StatusLine } from "../StatusLine";
import { useStore } from "../store";
import type { SentenceTab } from "../tabs";
import { useRequest } from "../useRequest";
import { SaveAsTest } from "./SaveAsTest";
import { SavedNote } from "./SavedNote";
import { SentenceBar } from "./SentenceBar";
import { useSaveTest } from "./useSaveTest";
import { Verdict } from "./Verdict";

const TYPING_MILLISECONDS = 100;

interface Props {
  tab: SentenceTab;
  grammar: Grammar;
  setting: AlgorithmChoice;
  timesAsked: number;
  onBusy: (busy: boolean) => void;
}

/** The sentence box, and one tab's views of the sentence. */
export function SentencePage({ tab, grammar, setting, timesAsked, onBusy }: Props) {
  const chosen = useStore(preferences);
  const algorithm = chosen.algorithm ?? setting;
  const typed = chosen.sentences[grammar.uri];
  const sentence = typed?.trim() ?? "";
  const start = chosen.starts[grammar.uri];

  const [saved, save] = useSaveTest(grammar.uri);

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
  useLayoutEffect(() => onBusy(waiting), [onBusy, waiting]);
  useLayoutEffect(() => {
    if (parse?.accepted && !hasRank(parse, rank)) setRank(0);
  }, [parse, rank]);
  useLayoutEffect(() => pointer.set(null), [parse, tab]);

  // Kept from one keystroke to the next, so that typing never waits for a large chart.
  const answer = useMemo(() => {
    if (!reply?.result) return null;
    const { grammar, asked, result } = reply;
    return <Answer {...asked} parse={result} {...{ tab, grammar, rank, setRank }} />;
  }, [reply, rank, tab]);

  return (
    <div class="view" id={`view-${tab.id}`} role="tabpanel" aria-labelledby={`tab-${tab.id}`}>
      <SentenceBar
        grammar={grammar}
        sentence={typed ?? ""}
        onSentence={(text) => setSentence(grammar.uri, text)}
        algorithm={algorithm === "auto" ? parse?.algorithm : algorithm}
        onAlgorithm={(choice) => prefer({ algorithm: choice })}
        start={start}
        onClearStart={() => setStart(grammar.uri, undefined)}
        timesAsked={timesAsked}
      >
        <SaveAsTest
          parse={busy ? undefined : parse}
          onSave={(expectation) => save({ ...expectation, sentence, start })}
        />
      </SentenceBar>
      {saved?.test.sentence === sentence && <SavedNote saved={saved} />}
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
          {tab.shows} appear here, and follow every change to <bdi>{grammar.name}</bdi>.
        </Placeholder>
      )}
    </div>
  );
}

function Answer({ tab, ...props }: ViewProps & { tab: SentenceTab }) {
  return (
    <>
      <main>
        <Verdict parse={props.parse} />
        {tab.views.map((View) => (
          <View key={View} {...props} />
        ))}
      </main>
      <StatusLine words={props.parse.words} />
    </>
  );
}
