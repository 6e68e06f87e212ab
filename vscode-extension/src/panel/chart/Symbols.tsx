import type { Cell } from "../../shared/protocol";
import type { Constituents } from "./constituents";

const MOST_SYMBOLS = 5;

/** A cell's categories. In a crowded cell, those of the tree come first and the rest are counted. */
export function Symbols({ cell, constituents }: { cell: Cell; constituents: Constituents }) {
  const used = (symbol: string) => constituents.rule(cell, symbol) !== undefined;
  const shown =
    cell.symbols.length > MOST_SYMBOLS
      ? cell.symbols.toSorted((a, b) => +used(b) - +used(a)).slice(0, MOST_SYMBOLS - 2)
      : cell.symbols;
  const more = cell.symbols.length - shown.length;
  return (
    <span class="symbols">
      {shown.map((symbol) => (
        <bdi key={symbol} class={used(symbol) ? "symbol used" : "symbol"} data-symbol={symbol}>
          {symbol}
        </bdi>
      ))}
      {more > 0 && <span class="more">+{more}</span>}
    </span>
  );
}
