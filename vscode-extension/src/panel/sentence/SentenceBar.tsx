import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

import type { Grammar } from "../../shared/messages";
import type { Algorithm } from "../../shared/protocol";
import { IconButton } from "../controls/Icon";
import { Switch } from "../controls/Switch";
import "./assistance.css";
import { NextWords } from "./NextWords";
import "./sentence.css";
import { useCompletion } from "./useCompletion";

const ALGORITHMS: [Algorithm, string][] = [
  ["earley", "Earley"],
  ["cky", "CKY"],
];

interface Props {
  grammar: Grammar;
  sentence: string;
  onSentence: (sentence: string) => void;
  algorithm: Algorithm | undefined;
  onAlgorithm: (algorithm: Algorithm) => void;
  start: string | undefined;
  onClearStart: () => void;
  /** The box takes the keyboard each time Parse Sentence is run. */
  timesAsked: number;
  /** Tools, beside the next words. */
  children: ComponentChildren;
}

// Outlives the box, which must not take the keyboard just because its tab is shown again.
let timesAnswered = 0;

export function SentenceBar(props: Props) {
  const { sentence, onSentence, algorithm, onAlgorithm, start, onClearStart, timesAsked } = props;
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

  return (
    <>
      <div class="sentence-bar">
        {start && (
          <div class="start-symbol">
            <span>
              Parse as <bdi>{start}</bdi>
            </span>
            <IconButton
              icon="cross"
              label="Parse from the start symbol"
              onClick={() => {
                onClearStart();
                box.current?.focus();
              }}
            />
          </div>
        )}
        <input
          ref={box}
          type="text"
          dir="auto"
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
        <Switch label="Algorithm" options={ALGORITHMS} chosen={algorithm} onChoose={onAlgorithm} />
      </div>
      <div class="assistance">
        <NextWords {...completion} />
        {props.children}
      </div>
    </>
  );
}
