import { useEffect, useRef } from "preact/hooks";

import type { Algorithm } from "../../shared/protocol";
import { IconButton } from "../controls/Icon";
import "./sentence.css";

const ALGORITHMS: [Algorithm, string][] = [
  ["earley", "Earley"],
  ["cky", "CKY"],
];

interface Props {
  sentence: string;
  onSentence: (sentence: string) => void;
  algorithm: Algorithm | undefined;
  onAlgorithm: (algorithm: Algorithm) => void;
  start: string | undefined;
  onClearStart: () => void;
  /** The box takes the keyboard each time Parse Sentence is run. */
  timesAsked: number;
}

export function SentenceBar(props: Props) {
  const { sentence, onSentence, algorithm, onAlgorithm, start, onClearStart, timesAsked } = props;
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (timesAsked) box.current?.focus();
  }, [timesAsked]);

  return (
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
        onInput={(event) => onSentence(event.currentTarget.value)}
      />
      <div class="switch" role="radiogroup" aria-label="Algorithm">
        {ALGORITHMS.map(([value, name]) => (
          <label key={value}>
            <input
              type="radio"
              name="algorithm"
              checked={algorithm === value}
              onClick={() => onAlgorithm(value)}
            />
            <span>{name}</span>
          </label>
        ))}
      </div>
    </div>
  );
}
