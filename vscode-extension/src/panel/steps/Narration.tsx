/** What is said about a step, and about the end of the run. */

import type { ComponentChildren } from "preact";

import type { Ending, Step } from "../../shared/commands/steps";
import type { Rule } from "../../shared/protocol";
import { Icon } from "../controls/Icon";
import { reveal } from "../host";
import { arrows, ruleText } from "../spelling";

/** Whether the run broke off, with work left undone. */
export function isStopped(ending: Ending | null | undefined): boolean {
  return !!ending && ending.reason !== "exhausted" && ending.reason !== "found";
}

export function RuleButton({ rule }: { rule: Rule }) {
  return (
    <button
      class="step-rule"
      title={rule.source ? "Go to this rule" : "This rule is not written in the grammar"}
      aria-disabled={!rule.source}
      onClick={() => reveal(rule)}
    >
      {ruleText(rule)}
    </button>
  );
}

interface Props {
  step: Step | undefined;
  /** Given at the last step. */
  ending: Ending | null;
  /** Steps follow each other too fast to be read out. */
  hushed: boolean;
  /** What can be done about a run that broke off. */
  children?: ComponentChildren;
}

export function Narration({ step, ending, hushed, children }: Props) {
  const stopped = isStopped(ending);
  return (
    <>
      <div class={`step-narration${step?.success ? " success" : ""}`} hidden={!step}>
        <div class="step-heading">
          <span class="step-action">
            {step?.success && <Icon name="check" />}
            {step?.action.replaceAll("-", " ")}
          </span>
          {step?.rule && <RuleButton rule={step.rule} />}
        </div>
        <p class="step-message" aria-live={hushed ? "off" : "polite"} aria-atomic="true">
          {step && arrows(step.message)}
          {ending && !stopped && <span class="closing"> {ending.message}</span>}
        </p>
      </div>
      {ending && (stopped || !step) && (
        <div class={`step-ending${stopped ? " stopped" : ""}`} role="alert">
          <Icon name={stopped ? "alert" : "note"} />
          <p>
            {arrows(ending.message)}{" "}
            {ending.rule && ending.rule.text !== step?.rule?.text && (
              <RuleButton rule={ending.rule} />
            )}{" "}
            {children}
          </p>
        </div>
      )}
    </>
  );
}
