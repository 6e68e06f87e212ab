import type { Comparison } from "../../shared/commands/compare";
import { IconButton } from "../controls/Icon";
import { formatCount } from "../numbers";
import { pointing } from "../pointer";
import { keyOf, type useChoices } from "./choices";
import { describe, Phrase } from "./Phrase";

type Props = Pick<ReturnType<typeof useChoices>, "choices" | "remove" | "clear"> & {
  words: string[];
  /** Absent until the server has answered for these choices. */
  comparison: Comparison | undefined;
};

/** The choices made so far, and how many parses they leave. */
export function Chips({ choices, remove, clear, words, comparison }: Props) {
  if (!choices.length) return null;
  return (
    <div class="choices">
      <strong class="remaining" role="status" title={comparison?.count}>
        {comparison
          ? `${formatCount(comparison.count)} of ${formatCount(comparison.total)} left`
          : "Narrowing…"}
      </strong>
      {choices.map(({ verb, constituent }) => (
        <span key={keyOf(constituent)} class={`choice ${verb}`} {...pointing(constituent)}>
          {verb === "require" ? "with" : "without"}
          <Phrase {...{ constituent, words }} />
          <IconButton
            icon="cross"
            label={`Remove ${describe(constituent, words)}`}
            onClick={() => remove(constituent)}
          />
        </span>
      ))}
      <button class="link" onClick={clear}>
        Clear
      </button>
    </div>
  );
}
