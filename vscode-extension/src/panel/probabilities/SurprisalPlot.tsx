import { useLayoutEffect, useRef } from "preact/hooks";

import type { Surprisal } from "../../shared/commands/probabilities";
import { ENTRY, useRoving } from "../controls/roving";
import { directionOf } from "../direction";
import { pointer } from "../pointer";
import { useWidth } from "../size";
import { Pages } from "./Pages";

const MOST_BARS = 200;
/** Pixels for a bar's number, and for a letter of its word; CJK takes two. */
const NARROWEST = 30;
const LETTER = 7;

interface Props {
  words: string[];
  result: Surprisal;
  chosen: number;
  onChoose: (position: number) => void;
}

/** A bar for each word. Where the words do not fit side by side, they stand on end. */
export function SurprisalPlot({ words, result: { bits, stop }, chosen, onChoose }: Props) {
  const count = bits.length + (stop ? 1 : 0);
  const first = chosen - (chosen % MOST_BARS);
  const length = Math.min(MOST_BARS, count - first);
  const positions = Array.from({ length }, (_, index) => first + index);
  const highest = bits.reduce((most, each) => Math.max(most, each), 1);

  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const needed = positions.reduce((sum, at) => sum + widthOf(words[at] ?? "end"), 0);

  // A plot wider than its frame opens at the chosen bar.
  useLayoutEffect(() => {
    const box = frame.current;
    const bar = box?.querySelector(".chosen")?.getBoundingClientRect();
    if (!box || !bar) return;
    const { left, right } = box.getBoundingClientRect();
    if (bar.right < left || bar.left > right) box.scrollLeft += bar.left - (left + right) / 2;
  }, [chosen, room]);

  const roving = useRoving();
  const classes = [needed > room && "upright", length * NARROWEST > room && "dense"];
  return (
    <div class="plot-frame">
      <div
        ref={frame}
        class={["plot", ...classes.filter(Boolean)].join(" ")}
        dir={directionOf(words)}
        role="group"
        aria-label="Surprisal of each word"
        {...roving}
      >
        {positions.map((at) => {
          const [word, value] = [words[at], bits[at]];
          const name = word ?? "end of the sentence";
          const label = value === undefined ? "impossible" : `${value.toFixed(2)} bits`;
          const enter = () => {
            onChoose(at);
            if (word !== undefined) pointer.set({ start: at, end: at + 1, label });
          };
          const leave = () => pointer.set(null);
          return (
            <div
              key={at}
              class={`bar ${at === chosen ? "chosen" : ""} ${value === undefined ? "impossible" : ""}`}
              role="img"
              aria-label={`${name}: ${label}`}
              {...ENTRY}
              {...{ onPointerEnter: enter, onFocus: enter, onPointerLeave: leave, onBlur: leave }}
            >
              <div class="bar-track">
                <div
                  class="bar-fill"
                  style={{ height: `${((value ?? highest) / highest) * 100}%` }}
                >
                  <span class="bar-value">{value?.toFixed(1) ?? "∞"}</span>
                </div>
              </div>
              <bdi class={`bar-word ${word === undefined ? "end" : ""}`}>{word ?? "end"}</bdi>
            </div>
          );
        })}
      </div>
      {count > MOST_BARS && (
        <Pages
          what="words"
          {...{ first, length }}
          size={MOST_BARS}
          more={first + length < count}
          onTurn={onChoose}
        />
      )}
    </div>
  );
}

function widthOf(word: string): number {
  const wide = word.match(/[\u2e80-\ud7ff]/g)?.length ?? 0;
  return Math.max(NARROWEST, (word.length + wide) * LETTER + 8);
}
