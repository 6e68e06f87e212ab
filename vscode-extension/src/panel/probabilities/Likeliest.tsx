import { useRef } from "preact/hooks";

import type { Surprisal } from "../../shared/commands/probabilities";
import { formatProbability, formatWhole } from "../numbers";

interface Props {
  words: string[];
  position: number;
  result: Surprisal;
}

/** What the grammar expected at a position. It has a place of its own, and never covers a bar. */
export function Likeliest({ words, position, result: { next_words, total } }: Props) {
  const actual = words[position] ?? null;
  const isPossible = next_words.some(({ word }) => word === actual);
  const rows = isPossible
    ? next_words
    : [...next_words, { word: actual, rank: null, probability: "0" }];
  // The list never shrinks, so that pointing does not shake what is below it.
  const most = useRef(0);
  most.current = Math.max(most.current, rows.length);
  return (
    <div class="likeliest" aria-live="polite" aria-atomic="true">
      <h3>
        <span>
          {position ? "Likeliest after " : "Likeliest at the start"}
          {position > 0 && <bdi>{words[position - 1]}</bdi>}
        </span>{" "}
        {total > next_words.length && <span>({formatWhole(total)} possible)</span>}
      </h3>
      <ol>
        {rows.map(({ word, rank, probability }) => (
          <li
            key={rank}
            class={rank === null ? "impossible" : ""}
            aria-current={word === actual}
            style={{ "--share": `${Number(probability) * 100}%` }}
          >
            <span class="place">{rank === null ? "–" : formatWhole(rank + 1)}</span>{" "}
            <bdi class={word === null ? "end" : ""}>{word ?? "end of sentence"}</bdi>{" "}
            <span class="number">{formatProbability(probability)}</span>
          </li>
        ))}
        {Array.from({ length: most.current - rows.length }, () => (
          <li aria-hidden="true" />
        ))}
      </ol>
    </div>
  );
}
