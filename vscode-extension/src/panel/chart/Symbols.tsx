import type { Cell } from "../../shared/protocol";
import type { Constituents } from "./constituents";

const MOST_SYMBOLS = 6;

/** A cell's categories. A crowded cell names those in the tree and counts the rest. */
export function Symbols({ cell, constituents }: { cell: Cell; constituents: Constituents }) {
  const used = (symbol: string) => constituents.rule(cell, symbol) !== undefined;
  const shown = cell.symbols.length > MOST_SYMBOLS ? cell.symbols.filter(used) : cell.symbols;
  const more = cell.symbols.length - shown.length;
  return (
    <span class="symbols">
      {shown.map((symbol) => (
        <bdi key={symbol} class={used(symbol) ? "symbol used" : "symbol"} data-symbol={symbol}>
          {symbol}
        </bdi>
      ))}
      {more > 0 && (
        <span class="more" title={cell.symbols.join(" ")}>
          +{more}
        </span>
      )}
    </span>
  );
}
