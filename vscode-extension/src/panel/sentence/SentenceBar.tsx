import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { Grammar } from "../../shared/messages";
import { IconButton } from "../controls/Icon";
import { directionOf } from "../direction";
import "./assistance.css";
import { NextWords } from "./NextWords";
import "./sentence.css";
import { useCompletion } from "./useCompletion";

interface Props {
  grammar: Grammar;
  sentence: string;
  onSentence: (sentence: string) => void;
  start: string | undefined;
  onClearStart: () => void;
  exact: boolean | undefined;
  onClearExact: () => void;
  /** The box takes the keyboard each time Parse Sentence is run. */
  timesAsked: number;
  /** Shares a row with the next words. */
  outcome: ComponentChildren;
  /** Tools, beside the box. */
  children: ComponentChildren;
}

// Outlives the box, which must not take the keyboard just because its tab is shown again.
let timesAnswered = 0;

export function SentenceBar(props: Props) {
  const { sentence, onSentence, start, exact, timesAsked } = props;
  const box = useRef<HTMLInputElement>(null);
  const { completion, follow, attributes } = useCompletion(
    box,
    props.grammar,
    start,
    sentence,
    onSentence,
  );
  useEffect(() => {
    if (timesAsked > timesAnswered) box.current?.focus();
    timesAnswered = timesAsked;
  }, [timesAsked]);

  const clearing = (clear: () => void) => () => {
    clear();
    box.current?.focus();
  };

  return (
    <>
      <div class="sentence-bar">
        {start && (
          <div class="condition start-symbol">
            <span>
              Parse as <bdi>{start}</bdi>
            </span>
            <IconButton
              icon="cross"
              label="Parse from the start symbol"
              onClick={clearing(props.onClearStart)}
            />
          </div>
        )}
        {exact && (
          <div class="condition exact">
            <span title="Words are matched just as they are typed, as in a double-quoted test">
              Exact
            </span>
            <IconButton
              icon="cross"
              label="Allow for case and punctuation"
              onClick={clearing(props.onClearExact)}
            />
          </div>
        )}
        <input
          ref={box}
          type="text"
          dir={directionOf(sentence.split(/\s+/))}
          aria-label="Sentence"
          placeholder={start ? "A phrase to parse" : "A sentence to parse"}
          spellcheck={false}
          autocomplete="off"
          value={sentence}
          onInput={(event) => {
            onSentence(event.currentTarget.value);
            follow();
          }}
          {...attributes}
        />
        {props.children}
      </div>
      <div class="assistance">
        {props.outcome}
        <NextWords {...completion} />
      </div>
    </>
  );
}
