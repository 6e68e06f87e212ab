import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Grammar } from "../shared/messages";
import type { AlgorithmChoice } from "../shared/protocol";
import { Guard } from "./controls/Guard";
import { Tabs } from "./controls/Tabs";
import { host, listen } from "./host";
import { prefer, preferences, setExact, setSentence, setStart, showTab } from "./preferences";
import { SentencePage } from "./sentence/SentencePage";
import { useStore } from "./store";
import { GRAMMAR_TABS, type GrammarTab, PARSE_TAB, SENTENCE_TABS } from "./tabs";

const TABS = [...SENTENCE_TABS, ...GRAMMAR_TABS];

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
        if (message.sentence) {
          setSentence(message.uri, message.sentence);
          setExact(message.uri, message.exact);
        }
        setStart(message.uri, message.start);
        showTab("parse");
        setTimesAsked((times) => times + 1);
      } else if (message.type === "show") {
        showTab(message.tab);
      }
    });
    host.postMessage({ type: "ready" });
    return stop;
  }, []);

  return subject ? <Workbench {...subject} timesAsked={timesAsked} /> : null;
}

function Workbench({ grammar, algorithm, timesAsked }: Subject & { timesAsked: number }) {
  const { tab: preferred } = useStore(preferences);
  const tab = TABS.find(({ id }) => id === preferred) ?? PARSE_TAB;
  const [busy, setBusy] = useState(true);

  return (
    <div class="workbench" aria-busy={"views" in tab && busy}>
      <Tabs tabs={TABS} chosen={tab.id} onChoose={showTab} />
      {"views" in tab && (
        <SentencePage {...{ tab, grammar, timesAsked }} setting={algorithm} onBusy={setBusy} />
      )}
      {GRAMMAR_TABS.map((page) => (
        <GrammarPage
          key={page.id + grammar.uri}
          tab={page}
          shown={page === tab}
          grammar={grammar}
        />
      ))}
    </div>
  );
}

/** Once shown it keeps its state, but hears of edits only when it is shown again. */
function GrammarPage(props: { tab: GrammarTab; shown: boolean; grammar: Grammar }) {
  const { id, View } = props.tab;
  const seen = useRef<Grammar | undefined>(undefined);
  if (props.shown) seen.current = props.grammar;
  const grammar = seen.current;
  const view = useMemo(
    () =>
      grammar && (
        <Guard subject={grammar}>
          <View grammar={grammar} />
        </Guard>
      ),
    [View, grammar],
  );
  return (
    <div
      class="view"
      id={`view-${id}`}
      role="tabpanel"
      aria-labelledby={`tab-${id}`}
      hidden={!props.shown}
    >
      {view}
    </div>
  );
}
