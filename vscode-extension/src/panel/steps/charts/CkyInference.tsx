import type { ComponentChildren } from "preact";

import type { Span } from "../../../shared/protocol";
import { formatProbability } from "../../numbers";
import { arrowed, spanText } from "../../spelling";
import type { CkyStep, Entry } from "./table";

const SIGNS: Record<string, string | undefined> = { better: ">", cycle: ">", worse: "<", tie: "=" };

export function cellName(cell: Span): string {
  return cell.start === cell.end ? "the empty cell" : `cell ${spanText(cell)}`;
}

export function Named({ entry }: { entry: Entry }) {
  return (
    <>
      <bdi>{entry.label}</bdi>{" "}
      <span class="chart-steps-note">{entry.start === entry.end ? "empty" : spanText(entry)}</span>
    </>
  );
}

function Term({ role, probability, children }: TermProps) {
  return (
    <span class={`chart-steps-chip cky-term ${role}`}>
      <span>{children}</span>
      {probability && <span class="number">{formatProbability(probability)}</span>}
    </span>
  );
}

interface TermProps {
  role: string;
  probability?: string | null;
  children: ComponentChildren;
}

/** The rule and its parts, and what they make; for a PCFG, as a product. */
export function CkyInference({ step }: { step: CkyStep }) {
  const { entry, rival, rule, split, start, end } = step;
  const weighted = Boolean(entry?.probability);
  const sign = SIGNS[step.outcome ?? ""];
  const terms = step.sources.map((source, position) => (
    <Term
      role={position ? "second" : "source"}
      probability={source.kind === "word" && weighted ? "1" : source.probability}
    >
      <Named entry={source} />
    </Term>
  ));
  if (rule && entry?.kind === "category") {
    terms.unshift(
      <Term role="" probability={weighted ? rule.probability : null}>
        {arrowed(rule.text)}
      </Term>,
    );
  }
  if (!entry && split !== null) {
    terms.push(
      <Term role="source">cell {spanText({ start, end: split })}</Term>,
      <Term role="second">cell {spanText({ start: split, end })}</Term>,
    );
  }
  const operator = (text: string) => <span class="cky-operator">{text}</span>;
  return (
    <div class="chart-steps-card" role="group" aria-label="This step">
      <h3>
        Filling {cellName(step)}
        {split !== null && start < split && split < end && `, split at ${split}`}
      </h3>
      <p class="cky-sum">
        {terms.map((term, position) => [position > 0 && operator(weighted ? "×" : "+"), term])}
        {terms.length > 0 && operator(weighted ? "=" : "⇒")}
        {entry ? (
          <Term
            role={sign && step.outcome !== "better" ? "dropped" : "current"}
            probability={entry.probability}
          >
            <Named entry={entry} />
          </Term>
        ) : (
          <Term role="dropped">nothing</Term>
        )}
        {sign && rival && operator(sign)}
        {sign && rival && (
          <Term
            role={step.outcome === "better" ? "dropped" : "current"}
            probability={rival.probability}
          >
            {step.outcome === "better" ? "replaced" : "kept"}
          </Term>
        )}
      </p>
    </div>
  );
}
