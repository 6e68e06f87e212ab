import type { Cell } from "../../shared/protocol";
import { ENTRY, useRoving } from "../controls/roving";
import { formatProbability } from "../numbers";
import { type Contents, figure, shade } from "./contents";

interface Props {
  cell: Cell;
  contents: Contents;
  /** The category whose items alone are listed. */
  only: string | undefined;
  onPick: (category: string | undefined) => void;
}

/** Every category of a cell, with its share. */
export function CellShares({ cell, contents, only, onPick }: Props) {
  const roving = useRoving();
  const symbols = contents.likeliestFirst(cell);
  if (!symbols.length) return null;
  return (
    <div class="cell-shares" role="group" aria-label="Categories, likeliest first" {...roving}>
      {symbols.map((symbol) => {
        const share = contents.share(cell, symbol);
        const { name, style } = shade(share);
        return (
          <button
            key={symbol}
            class={`${name} ${contents.tree.rule(cell, symbol) ? "used" : ""}`}
            style={style}
            title="List only this category's items"
            aria-pressed={symbol === only}
            onClick={() => onPick(symbol === only ? undefined : symbol)}
            {...ENTRY}
          >
            <bdi>{symbol}</bdi>{" "}
            {share !== undefined && <span class="chart-share">{exactly(share)}</span>}
          </button>
        );
      })}
    </div>
  );
}

function exactly(share: number): string {
  if (share === 0) return "in no parse";
  if (share >= 1) return figure(share);
  if (share < 1e-4) return formatProbability(share.toExponential(1));
  return `${Number((share * 100).toPrecision(4))}%`;
}
