import type { Generated } from "../../shared/commands/generation";
import type { GrammarViewProps } from "../answer";
import { Placeholder } from "../controls/Placeholder";
import { formatWhole } from "../numbers";
import { showSentence } from "../preferences";
import { SavedNote } from "../sentence/SavedNote";
import { useSaveTest } from "../sentence/useSaveTest";
import { useKept } from "../useKept";
import { useRequest } from "../useRequest";
import "./generation.css";
import { SentenceList } from "./SentenceList";
import { type Wanted, WantedBar } from "./WantedBar";

const FIRST_WANTED: Wanted = { order: "shortest", seed: 1 };
const PAGE = 50;
const MOST_SENTENCES = 1000;
const TYPING_MILLISECONDS = 100;

export function GenerateView({ grammar }: GrammarViewProps) {
  const [wanted, setWanted] = useKept(`generate.wanted ${grammar.uri}`, FIRST_WANTED);
  const [count, setCount] = useKept("generate.count", PAGE, grammar.uri);
  const [saved, save] = useSaveTest(grammar.uri);
  const question = { ...wanted, count };
  const { reply, busy } = useRequest(grammar, "syntagma.generate", question, TYPING_MILLISECONDS);
  const result = reply?.result;
  const start = reply?.asked.start;

  return (
    <div class="view generate" aria-busy={busy}>
      <WantedBar
        wanted={wanted}
        generated={result}
        onChange={(change) => {
          setWanted({ ...wanted, ...change });
          setCount(PAGE);
        }}
      />
      <div class="progress" role="progressbar" aria-label="Generating" hidden={!busy} />
      {!reply ? (
        <Placeholder kind="busy" title="Generating…" />
      ) : !result?.sentences.length ? (
        <Placeholder kind="error" title={result ? "No sentences" : "Cannot generate"}>
          {result?.message ?? reply.error}
        </Placeholder>
      ) : (
        <main>
          <SentenceList
            sentences={result.sentences}
            onParse={(sentence) => showSentence(grammar.uri, sentence, start)}
            onSave={
              start && start !== result.start
                ? undefined
                : (sentence, expect) => save({ sentence, expect })
            }
          />
          <p class="remark ending">
            {describe(result, reply.asked)}
            {result.more && count < MOST_SENTENCES && (
              <button class="button" onClick={() => setCount(Math.min(2 * count, MOST_SENTENCES))}>
                Show more
              </button>
            )}
          </p>
        </main>
      )}
      {saved && <SavedNote saved={saved} />}
    </div>
  );
}

function describe({ sentences, more, message, probabilistic }: Generated, asked: Wanted): string {
  const count = formatWhole(sentences.length);
  if (message) return message;
  if (asked.order === "random") {
    const how = probabilistic ? "by the rules' probabilities" : "with all rules equally likely";
    return `${count} samples, drawn ${how}.`;
  }
  if (more) return `The ${count} shortest.`;
  return `That is all: ${count}${asked.max_length === undefined ? "" : " within this length"}.`;
}
