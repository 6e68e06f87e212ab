import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Cell } from "../../shared/protocol";
import type { ViewProps } from "../answer";
import { Icon } from "../controls/Icon";
import { ENTRY, useRoving } from "../controls/roving";
import { pointing, spanKey } from "../pointer";
import { ChartWord } from "./ChartWord";
import { Constituents } from "./constituents";
import { Items, SpanLabel } from "./Items";
import { Symbols } from "./Symbols";
import { useItems } from "./useItems";

/** A column for each position, holding the items that end there. */
export function EarleyColumns(view: ViewProps) {
  const { parse } = view;
  const roving = useRoving();
  const constituents = useMemo(() => new Constituents(parse), [parse]);
  const columns = useMemo(() => byColumn(parse.chart.cells, parse.words.length), [parse]);
  const Row = parse.chart.complete ? OpenCell : FoldedCell;

  const scroller = useRef<HTMLDivElement>(null);
  const stop = parse.failure?.position;
  useLayoutEffect(() => {
    scroller.current?.children[stop ?? -1]?.scrollIntoView({ inline: "center", block: "nearest" });
  }, [stop]);

  return (
    <div ref={scroller} class="earley" role="group" aria-label="Columns" {...roving}>
      {columns.map((cells, end) => (
        <div key={end} class="column" role="group" aria-label={`Column ${end}`}>
          <h3>
            <span class="position">{end}</span>
            {end > 0 && <ChartWord parse={parse} index={end - 1} />}
          </h3>
          {cells.map((cell) => (
            <Row key={cell.start} {...{ view, cell, constituents }} />
          ))}
          {cells.length === 0 && <p class="remark">no items</p>}
        </div>
      ))}
    </div>
  );
}

/** In the order the algorithm works: what was scanned, what that completes, then predictions. */
function byColumn(cells: Cell[], words: number): Cell[][] {
  const columns = Array.from({ length: words + 1 }, (): Cell[] => []);
  const order = ({ start, end }: Cell) => (start === end ? words + 1 : end - start);
  for (const cell of cells.toSorted((a, b) => order(a) - order(b))) columns[cell.end]?.push(cell);
  return columns;
}

interface CellProps {
  view: ViewProps;
  cell: Cell;
  constituents: Constituents;
}

function OpenCell({ view, cell, constituents }: CellProps) {
  return <Items dotted {...{ cell, constituents }} {...useItems(view, cell)} />;
}

/** A cell of a large chart, whose items are fetched when it is opened. */
function FoldedCell(props: CellProps) {
  const { cell, constituents } = props;
  const [open, setOpen] = useState(false);
  const summary = cell.start === cell.end ? "predictions" : "incomplete items";
  return (
    <>
      <button
        class="item folded"
        data-span={spanKey(cell)}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        {...ENTRY}
        {...pointing({ ...cell, label: cell.symbols.join(" ") || summary })}
      >
        <SpanLabel cell={cell} />
        {cell.symbols.length ? (
          <Symbols {...{ cell, constituents }} />
        ) : (
          <span class="more">{summary}</span>
        )}
        <Icon name={open ? "down" : "right"} />
      </button>
      {open && <OpenCell {...props} />}
    </>
  );
}
