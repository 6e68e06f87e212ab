import type { Diagnosis } from "../../shared/commands/diagnosis";
import type { Rule } from "../../shared/protocol";
import { reveal } from "../host";
import { pointing } from "../pointer";
import { spell } from "../spelling";
import { Some } from "./Some";

const MOST_SYMBOLS = 4;
const MOST_RULES = 3;

/** What could come where parsing stops, each with the rules that wait for it. */
export function Expectations({ failure, rules }: { failure: Diagnosis; rules: Rule[] }) {
  const { expectations, expectation_count: count, position: end } = failure;
  const rows = expectations.map(({ symbol, word, example, rules: items, rule_count }) => (
    <div class="expectation" key={`${word} ${symbol}`}>
      <span>
        <bdi class="expectation-symbol">{word ? `"${symbol}"` : symbol}</bdi>
        {!word && (
          <span class="diagnosis-aside">
            , such as "<bdi>{example}</bdi>"
            {rule_count > items.length && `, by ${rule_count} rules`}
          </span>
        )}
      </span>
      <Some most={MOST_RULES}>
        {items.map(({ lhs, rhs, dot, start, rule }, index) => (
          <button
            key={index}
            class="waiting-rule"
            title="Go to this rule"
            onClick={() => reveal(rules[rule])}
            {...pointing({ start, end, rule: rules[rule] })}
          >
            <bdi>{lhs}</bdi> →{spell(rhs.slice(0, dot))} •
            <strong>{spell(rhs.slice(dot, dot + 1))}</strong>
            {spell(rhs.slice(dot + 1))}
          </button>
        ))}
      </Some>
    </div>
  ));
  return (
    <>
      <Some most={MOST_SYMBOLS}>{rows}</Some>
      {count > rows.length && (
        <p class="diagnosis-aside">
          These are the first {rows.length} of {count}.
        </p>
      )}
    </>
  );
}
