import type { Piece } from "../../shared/commands/diagnosis";
import type { Rule } from "../../shared/protocol";
import { directionOf } from "../direction";
import { TreeFigure } from "../tree/TreeFigure";
import { Some } from "./Some";

const MOST_PIECES = 30;
const MOST_OTHERS = 2;

interface Props {
  words: string[];
  cover: Piece[];
  rules: Rule[];
  /** The word where parsing stops. */
  stop: number;
}

/** Partial trees side by side, with their words on one line. */
export function Cover({ words, cover, rules, stop }: Props) {
  const pieces = cover.map(({ start, end, categories, layout }) => {
    const [category, ...others] = categories;
    const more = others.length > MOST_OTHERS ? ", …" : "";
    return (
      <div key={start} dir="ltr" class={start <= stop && stop < end ? "piece piece-stop" : "piece"}>
        {layout ? (
          <TreeFigure
            {...{ layout, rules }}
            label={`${category}: ${words.slice(start, end).join(" ")}`}
          />
        ) : (
          <bdi class="piece-word">{words[start]}</bdi>
        )}
        <span class="piece-others" title={others.join(", ")}>
          {others.length > 0 && `or ${others.slice(0, MOST_OTHERS).join(", ")}${more}`}
        </span>
      </div>
    );
  });
  return (
    <div class="pieces" dir={directionOf(words)}>
      <Some most={MOST_PIECES}>{pieces}</Some>
    </div>
  );
}
