import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Cell, Span } from "../../shared/protocol";
import type { ViewProps } from "../answer";
import { IconButton } from "../controls/Icon";
import { ENTRY, useRoving } from "../controls/roving";
import { reveal } from "../host";
import { magnitude } from "../numbers";
import { pointing, spanKey } from "../pointer";
import { ChartWord } from "./ChartWord";
import { Constituents } from "./constituents";
import { Items, SpanLabel } from "./Items";
import { Symbols } from "./Symbols";
import { useItems } from "./useItems";

/** Empty cells are drawn for sentences up to this long; their number grows with the square. */
const LONGEST_FULL_TRIANGLE = 60;

interface Choice extends Span {
  symbol: string | undefined;
}

/** The triangle: each cell stands centred over its words, the longer spans higher up. */
export function CkyTable(view: ViewProps) {
  const { parse } = view;
  const length = parse.words.length;
  const roving = useRoving();
  const constituents = useMemo(() => new Constituents(parse), [parse]);
  const cells = useMemo(() => triangle(parse.chart.cells, length), [parse, length]);
  const [choice, setChoice] = useState<Choice>();
  const chosen =
    choice && cells.find((cell) => cell.symbols.length && spanKey(cell) === spanKey(choice));

  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.scrollTo({ top: scroller.current.scrollHeight }), []);
  const chosenButton = () => scroller.current?.querySelector<HTMLElement>("[aria-pressed=true]");
  const keepInView = () => chosenButton()?.scrollIntoView({ block: "nearest", inline: "nearest" });

  function choose({ start, end }: Cell, event: MouseEvent) {
    setChoice({ start, end, symbol: (event.target as HTMLElement).dataset.symbol });
  }

  function close() {
    chosenButton()?.focus();
    setChoice(undefined);
  }

  return (
    <div class="cky" onKeyDown={({ key }) => key === "Escape" && close()}>
      <div ref={scroller} class="triangle-frame" role="group" aria-label="Cells" {...roving}>
        <div class="triangle" style={{ "--half-columns": 2 * length }}>
          {cells.map((cell) => {
            const key = spanKey(cell);
            const style = place(cell, length);
            if (!cell.symbols.length) return <div key={key} class="cell vacant" style={style} />;
            const label = cell.symbols.join(" ");
            const used = cell.symbols.some((symbol) => constituents.rule(cell, symbol));
            return (
              <button
                key={key}
                class={used ? "cell used" : "cell"}
                style={style}
                data-span={key}
                aria-label={`${cell.start} to ${cell.end}: ${label}`}
                aria-pressed={cell === chosen}
                onClick={(event) => choose(cell, event)}
                {...ENTRY}
                {...pointing({ ...cell, label })}
              >
                <Symbols {...{ cell, constituents }} />
              </button>
            );
          })}
          {parse.words.map((_, index) => (
            <div
              key={index}
              class="base"
              style={{ gridArea: `${length + 1} / ${2 * index + 2} / auto / span 2` }}
            >
              <span class="post">{index}</span>
              <ChartWord parse={parse} index={index} />
              {index === length - 1 && <span class="post last">{length}</span>}
            </div>
          ))}
        </div>
      </div>
      {chosen && (
        <CellDetail
          key={spanKey(chosen)}
          cell={chosen}
          {...{ view, choice, constituents, keepInView, close }}
        />
      )}
    </div>
  );
}

/** A word is two grid columns wide. Cells that span no words go under the words, at their post. */
function place({ start, end }: Span, length: number) {
  const row = start === end ? length + 2 : length + 1 - (end - start);
  return { gridArea: `${row} / ${start + end + 1} / auto / span 2` };
}

function triangle(cells: Cell[], length: number): Cell[] {
  const all = new Map(cells.map((cell) => [spanKey(cell), cell]));
  for (let end = length > LONGEST_FULL_TRIANGLE ? 0 : length; end > 0; end--) {
    for (let start = 0; start < end; start++) {
      const vacant = { start, end, symbols: [] };
      if (!all.has(spanKey(vacant))) all.set(spanKey(vacant), vacant);
    }
  }
  return [...all.values()];
}

interface DetailProps {
  view: ViewProps;
  cell: Cell;
  choice: Choice;
  constituents: Constituents;
  /** The rules take room from the table, and must not hide their own cell. */
  keepInView: () => void;
  close: () => void;
}

/** Every rule that built something in the chosen cell, the likeliest first. */
function CellDetail({ view, cell, choice, constituents, keepInView, close }: DetailProps) {
  const roving = useRoving();
  const contents = useItems(view, cell);
  const items = contents.items?.toSorted((a, b) => magnitude(b.inner) - magnitude(a.inner) || 0);

  // Once per choice, as soon as the items are here: an edit must not pull the cursor back.
  const revealed = useRef<Choice | null>(null);
  useLayoutEffect(() => {
    const { rules } = contents;
    if (!items || revealed.current === choice) return;
    revealed.current = choice;
    keepInView();
    const symbol =
      choice.symbol ??
      cell.symbols.find((one) => constituents.rule(cell, one)) ??
      items[0]?.lhs ??
      "";
    reveal(
      constituents.rule(cell, symbol) ?? rules[items.find(({ lhs }) => lhs === symbol)?.rule ?? -1],
    );
  });

  return (
    <aside class="cell-detail" aria-label="Rules of the cell">
      <div class="cell-rules" role="group" {...roving}>
        <Items dotted={false} {...contents} {...{ cell, constituents, items }} />
      </div>
      <h3>
        <SpanLabel cell={cell} />
        <bdi>{view.parse.words.slice(cell.start, cell.end).join(" ")}</bdi>
        <IconButton icon="cross" label="Close" shortcut="Escape" onClick={close} />
      </h3>
    </aside>
  );
}
