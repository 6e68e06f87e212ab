import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import type { Span } from "../../shared/protocol";
import { directionOf } from "../direction";
import { pointing, spanKey } from "../pointer";
import { useWidth } from "../size";
import { ChartWord } from "./ChartWord";
import { type ChartProps, choiceOf } from "./choice";
import { shade } from "./contents";
import { pixels } from "./measure";
import { Symbols } from "./Symbols";
import { Triangle } from "./triangle";
import { useCursor } from "./useCursor";
import { useDrawn } from "./useDrawn";
import { useViewport } from "./useViewport";

/** A longer sentence fits no panel, and is not worth laying out again at each new width. */
const MOST_WORDS_FITTED = 24;

export function CkyTable({ contents, chosen, onChoose }: ChartProps) {
  const { parse } = contents;
  const length = parse.words.length;
  const scroller = useRef<HTMLDivElement>(null);
  const frame = useWidth(scroller, length <= MOST_WORDS_FITTED);
  const triangle = useMemo(() => new Triangle(contents, frame), [contents, frame]);
  useLayoutEffect(() => scroller.current?.scrollTo({ top: scroller.current.scrollHeight }), []);
  const viewport = useViewport(scroller, (length * (length + 1)) / 2);
  const cursor = useCursor(scroller, triangle);
  const drawn = useDrawn(triangle);

  // The table stands on its words, so it grows and shrinks at the top.
  const height = useRef(triangle.height);
  const scrolled = scroller.current?.scrollTop ?? 0;
  useLayoutEffect(() => {
    if (height.current === triangle.height) return;
    scroller.current?.scrollTo({ top: scrolled + triangle.height - height.current });
    height.current = triangle.height;
  });

  function draw(span: Span, key: string): JSX.Element {
    const placed = triangle.byKey.get(key);
    if (!placed) return <div key={key} class="cell vacant" style={pixels(triangle.box(span))} />;
    const { cell } = placed;
    const used = contents.tree.over(cell).some((symbol) => contents.keeps(symbol));
    const { name, style } = shade(contents.share(cell, contents.likeliestFirst(cell)[0]));
    const label = contents.summary(cell);
    return (
      <button
        key={key}
        class={`cell ${name} ${used ? "used" : ""}`}
        style={{ ...pixels(triangle.box(cell)), ...style }}
        data-span={key}
        aria-label={contents.label(cell, label, used)}
        aria-pressed={key === chosen}
        onClick={(event) => onChoose(choiceOf(cell, event))}
        {...cursor.entry(placed)}
        {...pointing({ start: cell.start, end: cell.end, label })}
      >
        <Symbols {...{ cell, contents }} room={triangle.room} figures={triangle.figures} />
      </button>
    );
  }

  return (
    <div
      ref={scroller}
      class={triangle.tight ? "triangle-frame tight" : "triangle-frame"}
      dir={directionOf(parse.words)}
      role="group"
      aria-label={`${triangle.byKey.size} filled cells. Arrow keys move, and Enter opens one.`}
      {...cursor.view}
    >
      <div class="triangle" style={pixels({ width: triangle.width, height: triangle.height })}>
        {triangle.spans(viewport, cursor.current?.cell).map((span) => {
          const key = spanKey(span);
          return drawn(key, key === chosen || key === cursor.current?.key, () => draw(span, key));
        })}
      </div>
      <div class="bases" style={pixels({ width: triangle.width })} aria-hidden="true">
        {triangle.starts(1, viewport).map((index) => (
          <div
            key={index}
            class="base"
            style={pixels({ insetInlineStart: triangle.post(index), width: triangle.pitch })}
          >
            <span class="post">{index}</span>
            <ChartWord parse={parse} index={index} />
            {index === length - 1 && <span class="post last">{length}</span>}
          </div>
        ))}
      </div>
    </div>
  );
}
