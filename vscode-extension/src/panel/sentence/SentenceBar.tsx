import { useEffect, useRef } from "preact/hooks";

import type { Algorithm } from "../../shared/protocol";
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
  /** The box takes the keyboard each time Parse Sentence is run. */
  timesAsked: number;
}

export function SentenceBar({ sentence, onSentence, algorithm, onAlgorithm, timesAsked }: Props) {
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (timesAsked) box.current?.focus();
  }, [timesAsked]);

  return (
    <div class="sentence-bar">
      <input
        ref={box}
        type="text"
        dir="auto"
        aria-label="Sentence"
        placeholder="A sentence to parse"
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
