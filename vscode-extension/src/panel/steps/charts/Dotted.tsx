import type { Span } from "../../../shared/protocol";
import { spell } from "../../spelling";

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

export function Dotted({ edge: { lhs, rhs, dot } }: { edge: Edge }) {
  return (
    <span class="dotted-rule" dir="ltr">
      <bdi class="dotted-lhs">{lhs}</bdi> <span class="dotted-rest">→</span>
      {spell(rhs.slice(0, dot))} <span class="dotted-dot">•</span>
      <span class="dotted-rest">{spell(rhs.slice(dot))}</span>
    </span>
  );
}
