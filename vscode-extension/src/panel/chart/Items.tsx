import { useState } from "preact/hooks";

import type { Cell, Item } from "../../shared/protocol";
import { ENTRY } from "../controls/roving";
import { reveal } from "../host";
import { formatCount, formatProbability } from "../numbers";
import { pointing, spanKey } from "../pointer";
import type { Constituents } from "./constituents";
import type { CellItems } from "./useItems";

/** One cell of a treebank grammar's chart holds thousands of items. */
const PAGE = 100;

interface Props extends CellItems {
  cell: Cell;
  constituents: Constituents;
  /** Earley's items show their span, their dot and their operation; CKY's, their probability. */
  dotted: boolean;
}

export function Items({ cell, items, rules, error, constituents, dotted }: Props) {
  const [limit, setLimit] = useState(PAGE);
  if (!items) return <p class={error ? "remark error" : "remark"}>{error ?? "Loading…"}</p>;
  const { start, end } = cell;
  const rows = items.slice(0, limit).map((item, index) => {
    const rule = rules[item.rule];
    const used =
      item.dot === item.rhs.length && constituents.rule(cell, item.lhs)?.text === rule?.text;
    return (
      <button
        key={index}
        class={used ? "item used" : "item"}
        data-span={spanKey(cell)}
        title={describeProbabilities(item)}
        onClick={() => reveal(rule)}
        {...ENTRY}
        {...pointing({ start, end, rule })}
      >
        {dotted && <SpanLabel cell={cell} />}
        <Production item={item} dotted={dotted} />
        {dotted ? (
          <span class={`operation ${item.operation}`}>{item.operation}</span>
        ) : (
          item.inner && <span class="number">{formatProbability(item.inner)}</span>
        )}
      </button>
    );
  });
  // It has the key of the row that takes its place, which so inherits the keyboard.
  const more = items.length > limit && (
    <button key={limit} class="item show-more" onClick={() => setLimit(limit * 3)} {...ENTRY}>
      Show more of {formatCount(String(items.length))} items
    </button>
  );
  return <>{[...rows, more]}</>;
}

export function SpanLabel({ cell }: { cell: Cell }) {
  return (
    <span class="span">
      {cell.start}–{cell.end}
    </span>
  );
}

function Production({ item: { lhs, rhs, dot }, dotted }: { item: Item; dotted: boolean }) {
  // Each symbol is isolated, so that right-to-left words stay on their own side of the dot.
  const spell = (symbols: string[]) => symbols.flatMap((symbol) => [" ", <bdi>{symbol}</bdi>]);
  return (
    <span class="production">
      <bdi class="lhs">{lhs}</bdi> <span class="arrow">→</span>
      {spell(rhs.slice(0, dot))}
      {dotted ? <span class="dot"> •</span> : rhs.length === 0 && " ε"}
      <span class="awaited">{spell(rhs.slice(dot))}</span>
    </span>
  );
}

function describeProbabilities({ forward, inner }: Item): string | undefined {
  const parts = [
    forward && `forward probability ${formatProbability(forward)}`,
    inner && `inner probability ${formatProbability(inner)}`,
  ];
  return parts.filter(Boolean).join(", ") || undefined;
}
