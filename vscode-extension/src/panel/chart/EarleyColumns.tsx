import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import { Icon } from "../controls/Icon";
import { directionOf } from "../direction";
import { pointing } from "../pointer";
import { ChartWord } from "./ChartWord";
import { type ChartProps, choiceOf } from "./choice";
import { Columns, HEADING, type Row, ROW } from "./columns";
import { shade } from "./contents";
import { ItemRow, SpanLabel } from "./Items";
import { pixels } from "./measure";
import { Symbols } from "./Symbols";
import { useCursor } from "./useCursor";
import { useDrawn } from "./useDrawn";
import { useViewport, within } from "./useViewport";

export function EarleyColumns({ contents, chosen, onChoose }: ChartProps) {
  const { parse } = contents;
  const columns = useMemo(() => new Columns(contents), [contents]);
  const { edges, figures } = columns;
  const direction = directionOf(parse.words);
  const scroller = useRef<HTMLDivElement>(null);

  const stop = parse.failure?.position;
  const middle = ((edges[stop ?? 0] ?? 0) + (edges[(stop ?? 0) + 1] ?? 0)) / 2;
  const shown = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (element && stop !== undefined && stop !== shown.current) {
      element.scrollLeft = (middle - element.clientWidth / 2) * (direction === "rtl" ? -1 : 1);
    }
    shown.current = stop;
  });

  const viewport = useViewport(scroller, columns.byKey.size + parse.words.length);
  const cursor = useCursor(scroller, columns);
  const drawn = useDrawn(columns);
  const { current } = cursor;

  function draw(row: Row): JSX.Element {
    const { key, cell, item } = row;
    const place = pixels({ top: HEADING + row.index * ROW });
    if (item) {
      const given = { cell, item, contents, figures, place, entry: cursor.entry(row) };
      return <ItemRow key={key} rule={parse.rules[item.rule]} {...given} />;
    }
    const [likeliest] = contents.likeliestFirst(cell);
    const used = contents.tree.over(cell).some((symbol) => contents.keeps(symbol));
    const { name, style } = shade(contents.share(cell, likeliest));
    const rest = cell.start === cell.end ? "predictions" : "incomplete items";
    const label = contents.summary(cell) || rest;
    return (
      <button
        key={key}
        class={`item folded ${name} ${used ? "used" : ""}`}
        style={{ ...place, ...style }}
        data-span={key}
        aria-label={contents.label(cell, label, used)}
        aria-pressed={key === chosen}
        onClick={(event) => onChoose(choiceOf(cell, event))}
        {...cursor.entry(row)}
        {...pointing({ start: cell.start, end: cell.end, label })}
      >
        <SpanLabel cell={cell} />
        {likeliest === undefined ? (
          <span class="more">{rest}</span>
        ) : (
          <Symbols {...{ cell, contents, figures }} room={1} />
        )}
        <Icon name="right" />
      </button>
    );
  }

  const inView = within(edges, viewport.left, viewport.right);
  const ends = [...new Set([...inView, current?.cell.end ?? 0])].sort((a, b) => a - b);
  const isDrawn = (row: Row) => {
    const top = HEADING + row.index * ROW;
    const near = top + ROW > viewport.top && top < viewport.bottom;
    return row === current || (near && inView.includes(row.cell.end));
  };

  return (
    <div
      ref={scroller}
      class="earley"
      dir={direction}
      role="group"
      aria-label={`${columns.rows.length} columns. Arrow keys move, and Enter opens an entry.`}
      {...cursor.view}
    >
      <div
        class="columns"
        style={pixels({ width: (edges.at(-1) ?? 0) + 6, height: columns.height })}
      >
        {ends.map((end) => {
          const [rows = [], left = 0, right = 0] = [columns.rows[end], edges[end], edges[end + 1]];
          const word = end ? `, after ${parse.words[end - 1]}` : "";
          return (
            <div
              key={end}
              class={end ? "column" : "column first"}
              style={pixels({ insetInlineStart: left, width: right - left })}
              role="group"
              aria-label={`Column ${end}${word}: ${rows.length} ${rows.length === 1 ? "entry" : "entries"}`}
            >
              <h3>
                <span class="position">{end}</span>
                {end > 0 && <ChartWord parse={parse} index={end - 1} />}
              </h3>
              {rows
                .filter(isDrawn)
                .map((row) =>
                  drawn(row.key, row === current || row.key === chosen, () => draw(row)),
                )}
              {rows.length === 0 && <p class="remark">no items</p>}
            </div>
          );
        })}
      </div>
    </div>
  );
}
