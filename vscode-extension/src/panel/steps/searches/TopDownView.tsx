import { formatWhole } from "../../numbers";
import type { StepViewProps } from "../view";
import { actionOf, History, outcome, Part, StepLink, Trees } from "./Parts";
import { Positions, Symbols } from "./Rows";
import type { TopDownStep } from "./steps";

export function TopDownView(props: StepViewProps<TopDownStep>) {
  const { words, rules, step, goTo } = props;
  const unlisted = step.backup_count - step.backups.length;
  return (
    <div class={`search ${outcome(step)}`}>
      <dl class="search-state">
        <dt>To find</dt>
        <dd>
          <Symbols symbols={step.symbols} from={0} />
          {step.resumed_from !== null && (
            <span class="search-none">
              a backup from step <StepLink index={step.resumed_from - 1} goTo={goTo} />
            </span>
          )}
        </dd>
        <dt>Position</dt>
        <dd>
          <Positions words={words} position={step.position} />
        </dd>
      </dl>
      <div class="search-columns">
        <Trees title="Tree so far" step={step} rules={rules} />
        <Part title={`Backup states (${formatWhole(step.backup_count)})`}>
          {step.backups.length ? (
            <div class="search-scroll" tabIndex={0} role="group" aria-label="Backup states">
              <table class="search-table">
                <thead>
                  <tr>
                    <th>Symbols</th>
                    <th>Position</th>
                    <th>From step</th>
                  </tr>
                </thead>
                <tbody>
                  {step.backups.map((backup, at) => (
                    <tr key={at} class={!at && outcome(step) ? "next" : ""}>
                      <td>
                        <Symbols symbols={backup.symbols} />
                      </td>
                      <td>{backup.position}</td>
                      <td>
                        <StepLink index={backup.step - 1} goTo={goTo} />
                      </td>
                    </tr>
                  ))}
                </tbody>
              </table>
              {unlisted > 0 && <p class="search-none">and {formatWhole(unlisted)} more</p>}
            </div>
          ) : (
            <p class="search-none">None.</p>
          )}
        </Part>
      </div>
      <Part title="States visited">
        <History view={props} headings={["Symbols", "Position", "Action"]}>
          {(each) => (
            <>
              <td>
                <Symbols symbols={each.symbols} />
              </td>
              <td>{each.position}</td>
              <td class="action">{actionOf(each)}</td>
            </>
          )}
        </History>
      </Part>
    </div>
  );
}
