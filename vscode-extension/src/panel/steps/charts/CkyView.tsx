import { useMemo, useState } from "preact/hooks";

import type { Span } from "../../../shared/protocol";
import { ENTRY, useRoving } from "../../controls/roving";
import { formatProbability, formatWhole } from "../../numbers";
import { pointing, spanKey } from "../../pointer";
import { arrowed } from "../../spelling";
import type { StepViewProps } from "../view";
import { cellName, CkyInference, Named } from "./CkyInference";
import { CkyTriangle } from "./CkyTriangle";
import { Excerpt } from "./Excerpt";
import { cellBegins, type CkyStep, type NormalForm, tableAt, type Way } from "./table";
import { useFollowing } from "./useFollowing";

const ROWS = 40;

/** This step's sum, the table, and the back-pointers of one cell: the current one, or a chosen one. */
export function CkyView(props: StepViewProps<CkyStep, NormalForm | null>) {
  const { step, steps, index, goTo, setup } = props;
  const first = cellBegins(steps, index);
  const finished = useMemo(() => tableAt(steps, first - 1), [steps, first]);
  const table = useMemo(
    () => tableAt(steps, index, first, finished),
    [steps, index, first, finished],
  );
  const [choice, setChoice] = useState<{ step: CkyStep; cell: Span }>();
  const [hover, setHover] = useState<{ step: CkyStep; way: Way }>();
  const roving = useRoving();
  const list = useFollowing(step);

  const cell = choice?.step === step ? choice.cell : step;
  const ways = [...(table.cells.get(spanKey(cell))?.values() ?? [])].flat();
  const parse = step.success && step.entry ? table.ways.get(step.entry.number) : undefined;
  const trace = (way?: Way) => setHover(way && { step, way });

  return (
    <div class="chart-steps cky-steps">
      <CkyInference step={step} />
      <CkyTriangle
        {...{ ...props, table, trace }}
        traced={hover?.step === step ? hover.way : parse}
        chosen={cell}
        choose={(chosen) => setChoice({ step, cell: chosen })}
      >
        <div class="cky-details">
          <section aria-label="Back-pointers">
            <h3>Back-pointers of {cellName(cell)}</h3>
            <div ref={list} class="cky-ways" role="group" {...roving}>
              {ways.length === 0 && <p class="chart-steps-note">The cell is empty.</p>}
              <Excerpt
                of={ways}
                around={ways.findIndex((way) => way.index === index)}
                size={ROWS}
                noun="back-pointer"
              >
                {(way) => (
                  <button
                    key={way.index}
                    class={way.index === index ? "cky-way current" : "cky-way"}
                    title={`Go to step ${way.index + 1}`}
                    onClick={() => goTo(way.index)}
                    onMouseEnter={() => trace(way)}
                    onMouseLeave={() => trace()}
                    onFocusIn={() => trace(way)}
                    onFocusOut={() => trace()}
                    {...ENTRY}
                    {...pointing({ ...way.entry, rule: way.step.rule ?? undefined })}
                  >
                    <bdi class={`cky-label ${way.entry.kind}`}>{way.entry.label}</bdi>
                    <span>
                      ← {way.step.sources.length === 0 && "ε"}
                      {way.step.sources.map((source, position) => [
                        position > 0 && " + ",
                        <Named entry={source} />,
                      ])}
                    </span>
                    <span class="number">{formatProbability(way.entry.probability ?? "")}</span>
                  </button>
                )}
              </Excerpt>
            </div>
          </section>
          {setup && <Rules form={setup} used={step.rule?.text} />}
        </div>
      </CkyTriangle>
    </div>
  );
}

/** The normal form is in no file, so its rule is lit here. */
function Rules({ form, used }: { form: NormalForm; used: string | undefined }) {
  const scroller = useFollowing(used);
  const more = form.rule_count - form.rules.length;
  return (
    <section aria-label="Chomsky normal form">
      <h3>Chomsky normal form</h3>
      <div ref={scroller} class="cky-ways" tabindex={0}>
        {form.rules.map(({ text, probability }) => (
          <p key={text} class={text === used ? "cky-way cky-rule current" : "cky-way cky-rule"}>
            <span>{arrowed(text)}</span>
            <span class="number">{formatProbability(probability ?? "")}</span>
          </p>
        ))}
        {more > 0 && <p class="chart-steps-note">and {formatWhole(more)} more rules</p>}
        {form.notes.map((note) => (
          <p key={note} class="chart-steps-note">
            {note}
          </p>
        ))}
      </div>
    </section>
  );
}
