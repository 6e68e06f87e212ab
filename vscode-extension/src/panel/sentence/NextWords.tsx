import { useLayoutEffect, useRef } from "preact/hooks";

import { formatShare, formatWhole } from "../numbers";
import type { Completion } from "./useCompletion";

/** A place of its own under the box, so that it never covers or moves the answer. */
export function NextWords({ offer, chosen, accept, busy }: Completion) {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.children[Math.max(chosen, 0)]?.scrollIntoView({
      block: "nearest",
      inline: "nearest",
    });
  }, [chosen, offer]);

  const words = offer?.words ?? [];
  const more = (offer?.total ?? 0) - words.length;
  return (
    // The box keeps the keyboard when a word is clicked.
    <div class="next-words" aria-busy={busy} onMouseDown={(event) => event.preventDefault()}>
      {words.length > 0 && <span title="↓ and ↑ choose a word; Enter takes it">Next ↓</span>}
      <div ref={list} id="next-words" role="listbox" aria-label="Next words" tabindex={-1}>
        {words.map(({ word, probability }, index) => (
          <div
            key={word}
            id={`next-word-${index}`}
            role="option"
            aria-selected={index === chosen}
            onClick={() => accept(word)}
          >
            <bdi>{word}</bdi>
            {probability && <small>{share(Number(probability))}</small>}
          </div>
        ))}
        {more > 0 && <span role="presentation">and {formatWhole(more)} more</span>}
      </div>
    </div>
  );
}

function share(probability: number): string {
  return probability === 1 ? "100%" : formatShare(probability);
}
