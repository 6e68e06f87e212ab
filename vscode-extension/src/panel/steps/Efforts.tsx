import type { Effort, SteppedAlgorithm, TraceSubject } from "../../shared/commands/steps";
import type { Grammar } from "../../shared/messages";
import { formatWhole } from "../numbers";
import { arrows } from "../spelling";
import { useRequest } from "../useRequest";
import "./efforts.css";

/** The run on show is answered first. */
const DELAY_MILLISECONDS = 150;

const STOPS: Partial<Record<Effort["ending"]["reason"], string>> = {
  loop: "would loop",
  limit: "at the limit",
  stuck: "stuck",
};

interface Props {
  grammar: Grammar;
  subject: TraceSubject;
  chosen: SteppedAlgorithm;
  onChoose: (algorithm: SteppedAlgorithm) => void;
}

/** How many steps each algorithm takes on the sentence. */
export function Efforts({ grammar, subject, chosen, onChoose }: Props) {
  const { reply, busy } = useRequest(
    grammar,
    "syntagma.traceComparison",
    subject,
    DELAY_MILLISECONDS,
  );
  if (reply?.error) return <p class="remark error">{reply.error}</p>;
  if (!reply?.result) return <p class="remark">Counting…</p>;
  const { algorithms, limit } = reply.result;
  const most = Math.max(1, ...algorithms.map(({ steps }) => steps));
  return (
    <table class="step-efforts" aria-busy={busy}>
      <caption>Each algorithm has its own kind of step, and stops at {formatWhole(limit)}.</caption>
      <thead>
        <tr>
          <th scope="col">Algorithm</th>
          <th scope="col">To first success</th>
          <th scope="col">In all</th>
          <td class="bars" />
          <th scope="col">Outcome</th>
        </tr>
      </thead>
      <tbody>
        {algorithms.map((effort) => {
          const { algorithm, steps, first_success: first, accepted, ending } = effort;
          const stop = STOPS[ending.reason];
          const verdict = accepted === null ? undefined : accepted ? "accepts" : "rejects";
          return (
            <tr key={algorithm} aria-current={algorithm === chosen}>
              <th scope="row">
                <button title={`One step is ${effort.unit}`} onClick={() => onChoose(algorithm)}>
                  {effort.title}
                </button>
              </th>
              <td class="number">{first === null ? "–" : formatWhole(first)}</td>
              <td class="number">{formatWhole(steps)}</td>
              <td class="bars" aria-hidden="true">
                <div style={{ width: `${(100 * steps) / most}%` }}>
                  <div style={{ width: `${(100 * (first ?? 0)) / Math.max(steps, 1)}%` }} />
                </div>
              </td>
              <td class={stop ? "stopped" : ""} title={arrows(ending.message)}>
                {[verdict, stop].filter(Boolean).join(", ")}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
