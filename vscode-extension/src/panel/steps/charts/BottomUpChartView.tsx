import { useMemo } from "preact/hooks";

import { ENTRY, useRoving } from "../../controls/roving";
import { directionOf } from "../../direction";
import { formatWhole } from "../../numbers";
import { pointing } from "../../pointer";
import { spanText } from "../../spelling";
import type { StepViewProps } from "../view";
import { type Arc, arcsOf, type ChartStep, chooseArcs, gridLines, lanesOf, roleOf } from "./arcs";
import { Dotted, edgeText, isComplete } from "./Dotted";
import { useFollowing } from "./useFollowing";

/** Of a longer sentence, the words far beyond those that have been read are left out. */
const WORDS_AHEAD = 30;

/** The agenda, then the words with the complete edges above them and the active ones below. */
export function BottomUpChartView({ words, step, steps, index, goTo }: StepViewProps<ChartStep>) {
  // The array stays the same while it gains steps.
  const known = steps.filter(Boolean).length;
  const all = useMemo(() => arcsOf(steps.slice(0, known)), [steps, known]);
  const scroller = useFollowing(step);
  const roving = useRoving();

  const arcs = chooseArcs(all, step, index);
  const above = lanesOf(arcs.filter(({ edge }) => isComplete(edge)));
  const below = lanesOf(arcs.filter(({ edge }) => !isComplete(edge)));
  const base = Math.max(0, ...above.values()) + 1;
  const { key } = step;
  const read = key?.end ?? step.edge?.end ?? 0;
  const shown = words.slice(0, Math.max(read + WORDS_AHEAD, ...arcs.map(({ edge }) => edge.end)));
  const made = all.filter((arc) => arc.made <= index).length;

  function draw(arc: Arc, kind: "complete" | "active", lane: number) {
    const { edge } = arc;
    const state = arc.made > index ? "future" : arc.taken > index ? "queued" : "";
    const role = arc.made > index ? "" : roleOf(arc, step);
    const [from, to] = gridLines(edge);
    const gridColumn = `${from} / ${to}`;
    const row = kind === "complete" ? base - lane : base + lane;
    const gridRow = kind === "complete" ? `${row} / ${base}` : `${base + 1} / ${row + 1}`;
    const isLexical = kind === "complete" && arc.step.key?.word && edge.rhs.length === 1;
    const classes = `${kind} ${state} ${role}`;
    return [
      <div
        key={-edge.number}
        class={`arc ${kind} ${state} ${role && `of-${role}`} ${edge.start === edge.end ? "loop" : ""}`}
        style={{ gridColumn, gridRow }}
      />,
      <button
        key={edge.number}
        class={`arc-label ${classes}`}
        style={{ gridColumn, gridRow: row }}
        aria-label={`${kind} edge ${edgeText(edge)}, ${edge.start} to ${edge.end}`}
        aria-current={role === "current" ? "step" : undefined}
        title={`Go to step ${arc.made + 1}`}
        onClick={() => goTo(arc.made)}
        {...(state === "future" ? {} : ENTRY)}
        {...pointing({ ...edge, rule: arc.step.rule ?? undefined })}
      >
        {isLexical ? <bdi class="dotted-lhs">{edge.lhs}</bdi> : <Dotted edge={edge} />}
      </button>,
    ];
  }

  function wordRole(position: number) {
    if (position >= read) return "unread";
    if (!key?.word || position < key.start) return "";
    return step.edge ? "source" : "current";
  }

  return (
    <div class="chart-steps">
      <Agenda step={step} />
      <div ref={scroller} class="chart-steps-frame" role="group" aria-label="Chart" {...roving}>
        <div class="arcs" dir={directionOf(words)} style={{ "--halves": 2 * shown.length || 1 }}>
          {[...above].flatMap(([arc, lane]) => draw(arc, "complete", lane))}
          {shown.map((word, position) => (
            <div
              key={`word ${position}`}
              class="chart-steps-base"
              style={{ gridArea: `${base} / ${2 * position + 2} / auto / span 2` }}
            >
              <span class="chart-steps-post">{position}</span>
              <bdi class={`chart-steps-word ${wordRole(position)}`}>{word}</bdi>
              {position === shown.length - 1 && (
                <span class="chart-steps-post last">{position + 1}</span>
              )}
            </div>
          ))}
          {[...below].flatMap(([arc, lane]) => draw(arc, "active", lane))}
        </div>
      </div>
      <p class="chart-steps-legend">
        <span class="arc-key complete">complete edge</span>
        <span class="arc-key queued">still on the agenda</span>
        <span class="arc-key active">active edge</span>
        {arcs.length < made && (
          <span>
            The latest {arcs.length} of {formatWhole(made)} edges are drawn.
          </span>
        )}
      </p>
    </div>
  );
}

function Agenda({ step }: { step: ChartStep }) {
  const { key, agenda, agenda_count: count, edge } = step;
  const grew = step.new && edge !== null && isComplete(edge);
  return (
    <div class="chart-steps-card agenda">
      <h3>Using</h3>
      <p>
        {key ? (
          <span class={`chart-steps-chip ${edge ? "source" : "current"}`} {...pointing(key)}>
            <bdi class={key.word ? "agenda-word" : ""}>{key.symbol}</bdi>{" "}
            <span class="chart-steps-note">{spanText(key)}</span>
          </span>
        ) : (
          <span class="chart-steps-note">an empty rule</span>
        )}
      </p>
      <h3>Agenda</h3>
      <ol aria-label="Agenda, next first">
        {agenda.map((each, position) => (
          <li
            key={position}
            class={`chart-steps-chip ${grew && position === count - 1 ? "current" : ""}`}
            {...pointing(each)}
          >
            <bdi>{each.symbol}</bdi> <span class="chart-steps-note">{spanText(each)}</span>
          </li>
        ))}
        {count === 0 && <li class="chart-steps-note">empty</li>}
        {count > agenda.length && (
          <li class="chart-steps-note">and {count - agenda.length} more</li>
        )}
      </ol>
    </div>
  );
}
