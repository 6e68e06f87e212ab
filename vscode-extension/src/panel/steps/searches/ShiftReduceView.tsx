import { arrows } from "../../spelling";
import type { StepViewProps } from "../view";
import { actionOf, History, outcome, Part, Trees } from "./Parts";
import { Symbols, Words } from "./Rows";
import type { Conflict, ShiftReduceStep } from "./steps";

type Props = StepViewProps<ShiftReduceStep>;

export function ShiftReduceView(props: Props) {
  const { rules, step, choices, setChoices } = props;
  return (
    <div class={`search ${outcome(step)}`}>
      <dl class="search-state">
        <dt>Stack</dt>
        <dd>
          <Stack step={step} />
        </dd>
        <dt>Buffer</dt>
        <dd>
          <Words words={step.buffer} focus={step.action === "shift"} />
        </dd>
      </dl>
      {step.conflict && <Options {...props} conflict={step.conflict} />}
      {choices.some(Boolean) && (
        <p class="search-none">
          This run follows your choices.{" "}
          <button class="link" onClick={() => setChoices([], 0)}>
            Start again without them
          </button>
        </p>
      )}
      <Trees title="Trees on the stack" step={step} rules={rules} empty={!step.stack.length} />
      <Part title="Moves">
        <History view={props} headings={["Stack", "Buffer", "Action"]}>
          {(each) => (
            <>
              <td>
                <Stack step={each} />
              </td>
              <td>
                <Words words={abridged(each.buffer)} />
              </td>
              <td class="action">
                {actionOf(each)}{" "}
                {each.conflict && (
                  <span class="search-tag">
                    {each.conflict.tried.length
                      ? `back to ${each.conflict.step}`
                      : each.conflict.kind}
                  </span>
                )}
              </td>
            </>
          )}
        </History>
      </Part>
    </div>
  );
}

function abridged(words: string[]): string[] {
  return words.length > 6 ? [...words.slice(0, 5), "…"] : words;
}

function Stack({ step: { stack, handle } }: { step: ShiftReduceStep }) {
  return <Symbols symbols={stack} from={stack.length - handle} to={stack.length} />;
}

function Options({ conflict, choices, setChoices }: Props & { conflict: Conflict }) {
  // Later choices were made in a run that this one replaces.
  const earlier = Array.from({ length: conflict.number }, (_, at) => choices[at] ?? 0);
  return (
    <div class="search-conflict" role="group" aria-label={`${conflict.kind} conflict`}>
      <p>
        <strong>{conflict.kind} conflict</strong> Choose what to try first:
      </p>
      {conflict.options.map((option, at) => (
        <button
          key={at}
          class={`button${at === conflict.taken ? " primary" : ""}`}
          aria-pressed={at === conflict.taken}
          onClick={() => setChoices([...earlier, at], conflict.step - 1)}
        >
          {arrows(option)}
          {conflict.tried.includes(at) && " (tried)"}
        </button>
      ))}
    </div>
  );
}
