import { useCallback, useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";

import type { SteppedAlgorithm } from "../../shared/commands/steps";
import { hasRank, type ViewProps } from "../answer";
import { Placeholder } from "../controls/Placeholder";
import { Section } from "../controls/Section";
import { directionOf } from "../direction";
import { host } from "../host";
import { formatWhole } from "../numbers";
import { Pager } from "../tree/Pager";
import { useKept } from "../useKept";
import { Efforts } from "./Efforts";
import { MethodChooser } from "./MethodChooser";
import { METHODS } from "./methods";
import { Narration } from "./Narration";
import { Transport } from "./Transport";
import { usePlayer, useStepKeys } from "./usePlayer";
import { type Goal, useRun } from "./useRun";
import "./steps.css";

const LIMIT = 10_000;
const LARGEST_LIMIT = 100_000;
const NO_CHOICES: number[] = [];

/** Each algorithm keeps its place through edits of the grammar, and starts over with a sentence. */
export function StepsView({ grammar, sentence, start, exact, parse, rank, setRank }: ViewProps) {
  const about = JSON.stringify([grammar.uri, sentence, start]);
  const [kept, setAlgorithm] = useKept<SteppedAlgorithm>("steps.algorithm", "top-down");
  const algorithm = kept in METHODS ? kept : "top-down";
  const [cnf, setCnf] = useKept("steps.cnf", false);
  const [limit, setLimit] = useKept("steps.limit", LIMIT, about);
  const [choices, keepChoices] = useKept("steps.choices", NO_CHOICES, about);
  const [goal, setGoal] = useKept<Goal>(`steps.place.${algorithm}`, 0, about);

  const { kind } = METHODS[algorithm];
  const subject = { sentence, start, exact, cnf, limit };
  const question = {
    ...subject,
    algorithm,
    choices: algorithm === "shift-reduce" ? choices : NO_CHOICES,
    tree: kind === "Derivation" ? rank : 0,
  };
  const { place, busy, error } = useRun(grammar, question, goal, kind === "Chart");
  const player = usePlayer(place, goal, setGoal, busy);
  useStepKeys(player);

  // Left as "the end", the place would jump ahead when the limit is raised.
  const reached = busy || error ? undefined : place?.index;
  useLayoutEffect(() => {
    if (reached !== undefined && typeof goal !== "number") setGoal(reached);
  }, [reached, goal, setGoal]);

  const run = place?.run;
  const step = place && run?.steps[place.index];
  const ending = place && place.index >= place.run.made - 1 ? place.run.ending : null;
  const source = (error ? null : (ending?.rule ?? step?.rule)?.source) ?? null;
  useEffect(() => host.postMessage({ type: "light", source }), [source]);
  useEffect(() => () => host.postMessage({ type: "light", source: null }), []);

  const setChoices = useCallback(
    (chosen: number[], then?: number) => {
      keepChoices(chosen);
      if (then !== undefined) setGoal(then);
    },
    [keepChoices, setGoal],
  );
  const top = useRef<HTMLDivElement>(null);
  const turnTo = (chosen: SteppedAlgorithm) => {
    setAlgorithm(chosen);
    top.current?.scrollIntoView({ block: "nearest" });
  };
  // Kept while the pages up to a distant step come in, which would each draw it again.
  const { goTo } = player;
  const view = useMemo(() => {
    if (!place || !step) return null;
    const { words, setup, rules, steps, question } = place.run;
    const { View } = METHODS[question.algorithm];
    const props = { words, setup, rules, steps, step, goTo, setChoices };
    return <View {...props} index={place.index} choices={question.choices} />;
  }, [place, step, goTo, setChoices]);
  return (
    <>
      <div class="step-choices" ref={top}>
        <MethodChooser chosen={algorithm} onChoose={setAlgorithm} />
      </div>
      <div class="step-console" hidden={!!error}>
        <Transport player={player} run={run} />
        <Narration step={step} ending={ending} hushed={player.playing && player.speed > 1}>
          {ending?.reason === "limit" && run?.made === limit && limit < LARGEST_LIMIT && (
            <button class="button" onClick={() => setLimit(LARGEST_LIMIT)}>
              Allow {formatWhole(LARGEST_LIMIT)}
            </button>
          )}
        </Narration>
      </div>
      <div class="step-options">
        {algorithm === "cky" && (
          <label class="step-option" title="Convert the grammar first">
            <input type="checkbox" checked={cnf} onChange={() => setCnf(!cnf)} />
            On the grammar's Chomsky normal form
          </label>
        )}
        {kind === "Derivation" && parse.accepted && parse.count !== "1" && (
          <Pager
            keyless
            rank={rank}
            count={parse.count}
            canTurn={(pages) => hasRank(parse, rank + pages)}
            onTurn={(pages) => setRank(rank + pages)}
          />
        )}
      </div>
      <div class={`step-stage ${directionOf(run?.words ?? [])}`} aria-busy={busy}>
        {error ? (
          <Placeholder kind="error" title="Cannot step">
            {error}
          </Placeholder>
        ) : !place ? (
          <Placeholder kind="busy" title="Stepping…" />
        ) : (
          view
        )}
      </div>
      <Section id="efforts" title="Steps compared" closed>
        <Efforts {...{ grammar, subject }} chosen={algorithm} onChoose={turnTo} />
      </Section>
    </>
  );
}
