import type { Item, Rule, Span } from "../../shared/protocol";
import { reveal } from "../host";
import { formatProbability } from "../numbers";
import { pointing, spanKey } from "../pointer";
import { spell } from "../spelling";
import { type Contents, figure, shade } from "./contents";

interface Props {
  cell: Span;
  item: Item;
  rule: Rule | undefined;
  contents: Contents;
  /** The attributes by which the keyboard reaches it. */
  entry: object;
  figures?: boolean;
  /** Its place in a column. Without one it is in a cell's details, and shows its probability. */
  place?: Record<string, string>;
}

export function ItemRow({ cell, item, rule, contents, entry, figures, place }: Props) {
  const { start, end } = cell;
  const { lhs, rhs, dot, operation } = item;
  const dotted = contents.parse.algorithm === "earley";
  const complete = dot === rhs.length;
  const used = complete && isSameRule(contents.tree.rule(cell, lhs), rule);
  const share = complete && place ? contents.share(cell, lhs) : undefined;
  const { name, style } = shade(share);
  const right = dotted ? rhs.toSpliced(dot, 0, "•") : rhs;
  const facts = [
    [lhs, "→", ...right].join(" "),
    dotted && operation,
    item.forward && `forward probability ${formatProbability(item.forward)}`,
    item.inner && `inner probability ${formatProbability(item.inner)}`,
    share !== undefined && `over these words ${contents.describe(cell, lhs)}`,
  ].filter(Boolean);
  const probability = item.forward ?? item.inner;
  return (
    <button
      class={`item ${name} ${used ? "used" : ""}`}
      style={{ ...place, ...style }}
      data-span={spanKey(cell)}
      title={facts.join("\n")}
      aria-label={contents.label(cell, facts.join(", "), used)}
      onClick={() => reveal(rule)}
      {...entry}
      {...pointing({ start, end, rule })}
    >
      {place && <SpanLabel cell={cell} />}
      <Production
        {...{ item, dotted }}
        share={figures && share ? `${lhs} ${figure(share)}` : undefined}
      />
      {!place && probability ? (
        <span class="number">{formatProbability(probability)}</span>
      ) : (
        dotted && <span class={`operation ${operation}`}>{operation}</span>
      )}
    </button>
  );
}

/** A tree spells out a repetition that the chart shows as written, so those meet at their source. */
function isSameRule(inTree: Rule | undefined, rule: Rule | undefined): boolean {
  if (!inTree || !rule) return false;
  const isShorthand = /[*+](\s|$|[)}])/.test(rule.text);
  const sameSource = JSON.stringify(inTree.source) === JSON.stringify(rule.source);
  return inTree.text === rule.text || (isShorthand && rule.source !== null && sameSource);
}

export function SpanLabel({ cell }: { cell: Span }) {
  return (
    <span class="span">
      {cell.start}–{cell.end}
    </span>
  );
}

function Production(props: { item: Item; dotted: boolean; share: string | undefined }) {
  const { lhs, rhs, dot } = props.item;
  return (
    <span class="production" data-share={props.share}>
      <bdi class="lhs">{lhs}</bdi> <span class="arrow">→</span>
      {spell(rhs.slice(0, dot))}
      {props.dotted ? <span class="dot"> •</span> : rhs.length === 0 && " ε"}
      <span class="awaited">{spell(rhs.slice(dot))}</span>
    </span>
  );
}
