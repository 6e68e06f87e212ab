import { useLayoutEffect, useRef } from "preact/hooks";

import type { Failure, Parse } from "../../shared/protocol";
import { Icon } from "../controls/Icon";
import { directionOf } from "../direction";
import { formatWhole } from "../numbers";
import { covers, pointer } from "../pointer";
import { useStore } from "../store";

const MOST_EXPECTED = 12;

/** The words as they were parsed, and where and why they fail. */
export function Verdict({ parse }: { parse: Parse }) {
  const { failure, notes } = parse;
  return (
    <div class="verdict">
      <Words words={parse.words} failure={failure} />
      {failure && (
        <p class="failure" role="status">
          {failure.message}
        </p>
      )}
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

function Words({ words, failure }: { words: string[]; failure: Failure | null }) {
  const target = useStore(pointer);
  const stop = failure?.position ?? Infinity;
  const unknown = new Set(failure?.unknown_words);

  // A long sentence scrolls, and follows the words that are lit or that fail.
  const list = useRef<HTMLOListElement>(null);
  const wanted = target?.start ?? failure?.position;
  useLayoutEffect(() => {
    const box = list.current;
    const word = wanted === undefined ? undefined : box?.children[wanted];
    if (!box || !word) return;
    const [outer, inner] = [box.getBoundingClientRect(), word.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom)
      box.scrollTop += inner.top - outer.top;
  }, [wanted, words]);

  return (
    <ol ref={list} class="words" dir={directionOf(words)} aria-label="Words">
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
          <bdi>{word}</bdi>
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
      {more > 0 && <span>and {formatWhole(more)} more</span>}
    </p>
  );
}
