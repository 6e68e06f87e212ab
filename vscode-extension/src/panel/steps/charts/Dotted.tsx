import type { Span } from "../../../shared/protocol";

/** A dotted rule over a span: Earley's item, or the chart parser's edge. */
export interface Edge extends Span {
  number: number;
  lhs: string;
  rhs: string[];
  dot: number;
}

export function isComplete({ rhs, dot }: Edge): boolean {
  return dot === rhs.length;
}

export function edgeText({ lhs, rhs, dot }: Edge): string {
  return [lhs, "→", ...rhs.slice(0, dot), "•", ...rhs.slice(dot)].join(" ");
}

export function spanText({ start, end }: Span): string {
  return `${start}–${end}`;
}

export function Dotted({ edge: { lhs, rhs, dot } }: { edge: Edge }) {
  // Each symbol is isolated, so that right-to-left words stay on their own side of the dot.
  const spell = (symbols: string[]) => symbols.flatMap((symbol) => [" ", <bdi>{symbol}</bdi>]);
  return (
    <span class="dotted-rule" dir="ltr">
      <bdi class="dotted-lhs">{lhs}</bdi> <span class="dotted-rest">→</span>
      {spell(rhs.slice(0, dot))} <span class="dotted-dot">•</span>
      <span class="dotted-rest">{spell(rhs.slice(dot))}</span>
    </span>
  );
}
