import { useLayoutEffect, useState } from "preact/hooks";

import type { Surprisal } from "../../shared/commands/probabilities";
import { questionOf, type ViewProps } from "../answer";
import { Section } from "../controls/Section";
import { useRequest } from "../useRequest";
import { Likeliest } from "./Likeliest";
import { SurprisalPlot } from "./SurprisalPlot";

/** A pointer that sweeps over the plot asks only about the word where it rests. */
const REST_MILLISECONDS = 30;
const ROUNDING = 1e-9;

export function SurprisalSection(props: ViewProps) {
  const { grammar, sentence, parse } = props;
  const { words } = parse;
  const [pointed, setPointed] = useState<{ sentence: string; position: number }>();
  const [shown, setShown] = useState<{ words: string[]; position: number; result: Surprisal }>();

  const wanted = pointed?.sentence === sentence ? pointed.position : peak(shown?.result);
  const position = Math.min(wanted, shown?.result.bits.length ?? 0, words.length);
  const question = { ...questionOf(props), position };
  const { reply, busy } = useRequest(grammar, "syntagma.surprisal", question, REST_MILLISECONDS);
  useLayoutEffect(() => {
    if (reply?.result && !busy) setShown({ words, position, result: reply.result });
  }, [reply, busy, words, position]);
  const point = (position: number) => setPointed({ sentence, position });

  const isTurning = parse.accepted && parse.trees[0]?.rank !== props.rank;
  const error = busy || isTurning ? undefined : reply?.error;
  return (
    <Section
      id="surprisal"
      title="Surprisal"
      tools={shown && !error && <Total {...shown.result} />}
    >
      {error ? (
        <p class="remark error" role="alert">
          {error}
        </p>
      ) : !shown ? (
        <p class="remark surprisal">Weighing each word…</p>
      ) : shown.result.stop === "diverges" ? (
        <p class="remark">
          Surprisal is not defined: the weights of this grammar's sentences have no finite sum.
        </p>
      ) : (
        <div class="surprisal" aria-busy={busy}>
          <SurprisalPlot {...shown} chosen={position} onChoose={point} />
          <Likeliest {...shown} />
        </div>
      )}
    </Section>
  );
}

/** The impossible word, or else the most surprising. */
function peak(result: Surprisal | undefined): number {
  if (!result) return 0;
  const { bits, stop } = result;
  const highest = bits.reduce((most, each) => Math.max(most, each), 0);
  return stop ? bits.length : bits.findIndex((each) => each > highest - ROUNDING);
}

function Total({ bits, stop }: Surprisal) {
  if (stop === "diverges") return null;
  if (stop) return <span class="aside">in bits, up to where the probability is 0</span>;
  const total = bits.reduce((sum, each) => sum + each, 0);
  return (
    <span class="aside" title="The end of the sentence counts as a word">
      <span class="number">{total.toFixed(1)}</span> bits,{" "}
      <span class="number">{(total / bits.length).toFixed(1)}</span> a word
    </span>
  );
}
