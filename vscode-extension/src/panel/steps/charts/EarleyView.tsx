import { useMemo, useState } from "preact/hooks";

import type { Step } from "../../../shared/commands/steps";
import { ENTRY, useRoving } from "../../controls/roving";
import { formatProbability, formatWhole } from "../../numbers";
import { pointing } from "../../pointer";
import { spanText } from "../../spelling";
import type { StepViewProps } from "../view";
import { Dotted, type Edge } from "./Dotted";
import { Excerpt } from "./Excerpt";
import { useFollowing } from "./useFollowing";

export interface EarleyStep extends Step {
  item: Edge;
  new: boolean;
  sources: number[];
  alike: string[];
  alike_count: number;
  forward: string | null;
  inner: string | null;
  arithmetic: { factors: string[]; product: string } | null;
}

/** An item: the step that made it, and the sources of each way to it. */
interface Row {
  index: number;
  step: EarleyStep;
  ways: number[][];
}

const ROWS = 32;
const COLUMNS = 16;
const WAYS = 8;
const ROLES: Record<string, string[] | undefined> = {
  predict: ["needs it"],
  scan: ["expects the word"],
  complete: ["was waiting", "is complete"],
};

function chartAt(steps: readonly EarleyStep[], last: number) {
  const rows = new Map<number, Row>();
  const columns = new Map<number, Row[]>();
  steps.slice(0, last + 1).forEach((step, index) => {
    const { number, end } = step.item;
    if (!step.new) return void rows.get(number)?.ways.push(step.sources);
    const row = { index, step, ways: [step.sources] };
    rows.set(number, row);
    if (!columns.get(end)?.push(row)) columns.set(end, [row]);
  });
  return { rows, columns: [...columns].sort(([a], [b]) => a - b) };
}

/** The inference of this step, over the chart so far. An item leads to the step that made it. */
export function EarleyView({ words, step, steps, index, goTo }: StepViewProps<EarleyStep>) {
  const { rows, columns } = useMemo(() => chartAt(steps, index), [steps, index]);
  const [hovered, setHovered] = useState<{ step: EarleyStep; item: number }>();
  const scroller = useFollowing(step);
  const roving = useRoving();
  const weighted = step.inner !== null;
  // A mouse that merely rests on the chart must not hide the sources of the steps.
  const inspected = hovered?.step === step ? rows.get(hovered.item) : undefined;
  const sources = new Set(inspected?.ways.flat() ?? step.sources);

  function item({ step: made, index: at, ways }: Row) {
    const { number } = made.item;
    const role = number === step.item.number ? "current" : sources.has(number) ? "source" : "";
    const from = ways.slice(0, WAYS).map((way) => way.join("+"));
    const all = from.join(" or ") + (ways.length > WAYS ? ` or ${ways.length - WAYS} more` : "");
    return (
      <button
        key={number}
        class={`earley-item ${role}`}
        aria-current={role === "current" ? "step" : undefined}
        title={`${made.action}${all && ` from ${all}`}. Go to step ${at + 1}.`}
        onClick={() => goTo(at)}
        onMouseMove={({ movementX, movementY }) => {
          if ((movementX || movementY) && inspected?.index !== at)
            setHovered({ step, item: number });
        }}
        onMouseLeave={() => setHovered(undefined)}
        {...ENTRY}
        {...pointing({ ...made.item, rule: made.rule ?? undefined })}
      >
        <ItemCells step={made} />
        <span class={`earley-from ${made.action}`}>
          {made.action} {from[0]}
          {ways.length === 2 ? `, ${from[1]}` : ways.length > 2 && ", …"}
        </span>
        <Numbers step={made} />
      </button>
    );
  }

  return (
    <div class={weighted ? "chart-steps earley-steps weighted" : "chart-steps earley-steps"}>
      <Inference step={step} sources={step.sources.flatMap((n) => rows.get(n)?.step ?? [])} />
      <div ref={scroller} class="chart-steps-frame" role="group" aria-label="Chart" {...roving}>
        <div class="earley-sets">
          <Excerpt
            of={columns}
            around={columns.findIndex(([end]) => end === step.item.end)}
            size={COLUMNS}
            noun="column"
          >
            {([end, column]) => {
              const here = (number?: number) =>
                column.findIndex((row) => row.step.item.number === number);
              const around = [step.item.number, ...step.sources].map(here).find((at) => at >= 0);
              return (
                <section key={end} class="earley-set" aria-label={`Column ${end}`}>
                  <h3>
                    <span class="earley-set-name">
                      Column {end} {end > 0 && <bdi>{words[end - 1]}</bdi>}
                    </span>
                    {weighted && <span>forward</span>}
                    {weighted && <span>inner</span>}
                  </h3>
                  <Excerpt of={column} around={around ?? 0} size={ROWS} noun="item">
                    {item}
                  </Excerpt>
                </section>
              );
            }}
          </Excerpt>
        </div>
      </div>
    </div>
  );
}

function ItemCells({ step: { item, alike, alike_count } }: { step: EarleyStep }) {
  const others = alike.join(" | ") + (alike_count > alike.length ? " | …" : "");
  return (
    <>
      <span class="chart-steps-note earley-number">{item.number}</span>
      <span>
        <Dotted edge={item} />
        {alike_count > 0 && (
          <span class="chart-steps-note" title={`Also predicted: ${others}`}>
            {` +${formatWhole(alike_count)}`}
          </span>
        )}
      </span>
      <span class="chart-steps-note">{spanText(item)}</span>
    </>
  );
}

function Numbers({ step: { forward, inner } }: { step: EarleyStep }) {
  if (forward === null || inner === null) return null;
  return (
    <>
      <span class="number">{formatProbability(forward)}</span>
      <span class="number">{formatProbability(inner)}</span>
    </>
  );
}

/** The sources above the line and the item below it, as an inference rule is written. */
function Inference({ step, sources }: { step: EarleyStep; sources: EarleyStep[] }) {
  const { action, arithmetic, forward, inner } = step;
  const sum =
    arithmetic &&
    `${arithmetic.factors.map(formatProbability).join(" × ")} = ${formatProbability(arithmetic.product)}`;
  const isAll = arithmetic?.product === inner;
  return (
    <div class="chart-steps-card earley-inference" role="group" aria-label="This step">
      <div class="earley-premises">
        {sources.length === 0 && <p class="chart-steps-note">The start symbol</p>}
        {sources.map((source, position) => (
          <p key={position} class="earley-item source">
            <ItemCells step={source} />
            <span class="chart-steps-note">{ROLES[action]?.[position]}</span>
          </p>
        ))}
      </div>
      <p class="earley-item current">
        <ItemCells step={step} />
        <span class={`earley-from ${action}`}>{step.new ? action : `${action}, again`}</span>
      </p>
      {forward !== null && inner !== null && (
        <p class="earley-sums">
          <span>
            forward <span class="number">{formatProbability(forward)}</span>
          </span>
          <span>
            inner <span class="number">{isAll ? sum : formatProbability(inner)}</span>
          </span>
          {sum && !isAll && (
            <span>
              of which this way <span class="number">{sum}</span>
            </span>
          )}
        </p>
      )}
    </div>
  );
}
