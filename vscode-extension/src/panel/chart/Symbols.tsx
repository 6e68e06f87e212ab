import type { Cell } from "../../shared/protocol";
import { type Contents, figure } from "./contents";

interface Props {
  cell: Cell;
  contents: Contents;
  room: number;
  figures: boolean;
}

/** A share that would round to nothing is left to the cell's details. */
const LEAST_FIGURE = 0.005;

/** A cell's categories, likeliest first. A crowded cell counts those it has no room for. */
export function Symbols({ cell, contents, room, figures }: Props) {
  const shown = contents.foremost(cell, room);
  const more = contents.likeliestFirst(cell).length - shown.length;
  return (
    <span class="symbols">
      {shown.map((symbol, index) => {
        const share = contents.share(cell, symbol);
        const kind = contents.tree.rule(cell, symbol) ? "used" : share === 0 ? "unused" : "";
        return (
          <span key={symbol} class="entry" data-symbol={symbol}>
            <bdi class={`symbol ${kind} ${symbol.length > 4 ? "long" : ""}`}>{symbol}</bdi>
            {figures && share !== undefined && share >= LEAST_FIGURE && (
              <span class="chart-share">{share > 1 ? figure(share) : percent(share)}</span>
            )}
            {more > 0 && index === shown.length - 1 && <span class="more">+{more}</span>}
          </span>
        );
      })}
    </span>
  );
}

function percent(share: number): string {
  return `${share === 1 ? 100 : Math.min(99, Math.round(share * 100))}%`;
}
