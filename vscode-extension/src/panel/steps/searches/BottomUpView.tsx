import { arrows } from "../../spelling";
import type { StepViewProps } from "../view";
import { outcome, Part, StepLink, Trees } from "./Parts";
import { Symbols } from "./Rows";
import type { BottomUpStep } from "./steps";

export function BottomUpView({ words, rules, step, goTo }: StepViewProps<BottomUpStep>) {
  const current = step.forms.at(-1);
  const stuck = step.action === "dead-end";
  return (
    <div class={`search ${outcome(step)}`}>
      <dl class="search-state">
        <dt>Form</dt>
        <dd>
          {current && <Symbols symbols={current.symbols} from={stuck ? null : current.rewritten} />}
        </dd>
      </dl>
      <div class="search-columns long-rows">
        <Trees title="Trees so far" step={step} rules={rules} empty={!words.length} />
        <Part title="Forms that led here">
          <table class="search-table">
            <thead>
              <tr>
                <th class="step">Step</th>
                <th>Sentential form</th>
                <th>Rule</th>
              </tr>
            </thead>
            <tbody>
              {step.forms.map((form) => (
                <tr
                  key={form.step}
                  class={form === current ? outcome(step) : ""}
                  aria-current={form === current ? "step" : undefined}
                >
                  <td class="step">
                    <StepLink index={form.step - 1} goTo={goTo} />
                  </td>
                  <td>
                    <Symbols symbols={form.symbols} from={form.rewritten} />
                  </td>
                  <td class="action">{arrows(form.rule ?? "")}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Part>
      </div>
    </div>
  );
}
