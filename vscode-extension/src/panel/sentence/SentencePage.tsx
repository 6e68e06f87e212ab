import { useCallback, useLayoutEffect, useMemo, useRef } from "preact/hooks";

import type { Grammar } from "../../shared/messages";
import type { Algorithm, AlgorithmChoice } from "../../shared/protocol";
import { hasRank, type ViewProps } from "../answer";
import { Guard } from "../controls/Guard";
import { Placeholder } from "../controls/Placeholder";
import { Switch } from "../controls/Switch";
import { pointer } from "../pointer";
import { prefer, preferences, setExact, setSentence, setStart } from "../preferences";
import { StatusLine } from "../StatusLine";
import { useStore } from "../store";
import type { SentenceTab } from "../tabs";
import { useKept } from "../useKept";
import { useRequest } from "../useRequest";
import { Outcome } from "./Outcome";
import { SaveAsTest } from "./SaveAsTest";
import { SavedNote } from "./SavedNote";
import { SentenceBar } from "./SentenceBar";
import { useSaveTest } from "./useSaveTest";
import { Verdict } from "./Verdict";

const TYPING_MILLISECONDS = 100;

const ALGORITHMS: [Algorithm, string][] = [
  ["earley", "Earley"],
  ["cky", "CKY"],
];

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
  const exact = chosen.exact[grammar.uri];

  const [saved, save] = useSaveTest(grammar.uri);

  const suggestion = useRequest(
    grammar,
    "syntagma.suggestSentence",
    typed === undefined && !start ? {} : null,
  );
  const suggested = suggestion.reply?.result;
  useLayoutEffect(() => {
    if (!suggested?.sentence) return;
    setExact(grammar.uri, suggested.exact);
    setSentence(grammar.uri, suggested.sentence);
  }, [grammar.uri, suggested]);

  // The page is kept while the grammar is edited, and starts again with a new sentence.
  const [rank, setRank] = useKept(`rank ${grammar.uri}`, 0, JSON.stringify([sentence, start]));

  const question = sentence ? { sentence, algorithm, start, exact, tree: rank } : null;
  const { reply, busy } = useRequest(grammar, "syntagma.parse", question, TYPING_MILLISECONDS);
  const parse = reply?.result;
  const error = (reply ?? suggestion.reply)?.error;
  const waiting = busy || suggestion.busy;
  useLayoutEffect(() => onBusy(waiting), [onBusy, waiting]);
  useLayoutEffect(() => {
    if (!busy && parse?.accepted && !hasRank(parse, rank)) setRank(0);
  }, [busy, parse, rank, setRank]);
  useLayoutEffect(() => pointer.set(null), [parse, tab]);

  const latestSetRank = useRef(setRank);
  latestSetRank.current = setRank;
  const turn = useCallback((other: number) => latestSetRank.current(other), []);

  // Kept from one keystroke to the next, so that typing never waits for a large chart.
  const answer = useMemo(() => {
    if (!reply?.result) return null;
    const { grammar, asked, result } = reply;
    return <Answer {...asked} parse={result} {...{ tab, grammar, rank }} setRank={turn} />;
  }, [reply, rank, tab, turn]);

  return (
    <div class="view" id={`view-${tab.id}`} role="tabpanel" aria-labelledby={`tab-${tab.id}`}>
      <SentenceBar
        grammar={grammar}
        sentence={typed ?? ""}
        onSentence={(text) => setSentence(grammar.uri, text)}
        start={start}
        onClearStart={() => setStart(grammar.uri, undefined)}
        exact={exact}
        onClearExact={() => setExact(grammar.uri, false)}
        timesAsked={timesAsked}
        outcome={<Outcome parse={parse} />}
      >
        {tab.id === "parse" && (
          <Switch
            label="Algorithm"
            options={ALGORITHMS}
            chosen={algorithm === "auto" ? parse?.algorithm : algorithm}
            onChoose={(choice) => prefer({ algorithm: choice })}
          />
        )}
        <SaveAsTest
          parse={busy ? undefined : parse}
          onSave={(expectation) => save({ ...expectation, sentence, start, exact })}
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
          <Guard key={View} subject={props.parse}>
            <View {...props} />
          </Guard>
        ))}
      </main>
      <StatusLine words={props.parse.words} />
    </>
  );
}
