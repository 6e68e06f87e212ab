import type { Failure, Parse } from "../../shared/protocol";
import { Icon } from "../controls/Icon";
import { formatCount, formatProbability } from "../numbers";
import { covers, pointer } from "../pointer";
import { useStore } from "../store";

const MOST_EXPECTED = 12;

/** The words as they were parsed, and what the grammar makes of them. */
export function Verdict({ parse }: { parse: Parse }) {
  const { accepted, count, probability, failure, notes } = parse;
  return (
    <div class="verdict">
      <Words words={parse.words} failure={failure} />
      <div class="outcome" role="status">
        <strong class={accepted ? "accepted" : "rejected"} title={accepted ? count : undefined}>
          <Icon name={accepted ? "check" : "cross"} />
          {accepted ? describeCount(count) : "No parse"}
        </strong>
        {accepted && probability && (
          <span class="sentence-probability">
            sentence probability <span class="number">{formatProbability(probability)}</span>
          </span>
        )}
        {failure && <span class="failure">{failure.message}</span>}
      </div>
      {failure && failure.expected.length > 0 && <Expected words={failure.expected} />}
      {notes.map((note) => (
        <p class="note" key={note}>
          <Icon name="note" />
          {note}
        </p>
      ))}
    </div>
  );
}

function describeCount(count: string): string {
  if (count === "infinite") return "Infinitely many parses";
  return count === "1" ? "1 parse" : `${formatCount(count)} parses`;
}

function Words({ words, failure }: { words: string[]; failure: Failure | null }) {
  const target = useStore(pointer);
  const stop = failure?.position ?? Infinity;
  const unknown = new Set(failure?.unknown_words);
  return (
    <ol class="words" dir="auto" aria-label="Words">
      {words.map((word, index) => (
        <li
          key={index}
          title={unknown.has(word) ? "The grammar does not have this word" : undefined}
          class={[
            covers(target, index) ? "lit" : "",
            unknown.has(word) ? "unknown" : "",
            index === stop ? "stop" : index > stop ? "unreached" : "",
          ].join(" ")}
        >
          {word}
        </li>
      ))}
      {stop === words.length && (
        <li class="stop missing" aria-label="More words are needed">
          …
        </li>
      )}
    </ol>
  );
}

function Expected({ words }: { words: string[] }) {
  const more = words.length - MOST_EXPECTED;
  return (
    <p class="expected">
      Could come there:
      {words.slice(0, MOST_EXPECTED).map((word) => (
        <bdi key={word}>{word}</bdi>
      ))}
      {more > 0 && <span>and {formatCount(String(more))} more</span>}
    </p>
  );
}
