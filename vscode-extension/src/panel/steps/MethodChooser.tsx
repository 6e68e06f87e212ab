import type { SteppedAlgorithm } from "../../shared/commands/steps";
import { KINDS, methodsOf } from "./methods";

interface Props {
  chosen: SteppedAlgorithm;
  onChoose: (algorithm: SteppedAlgorithm) => void;
}

/**
 * Buttons and not radios, which would keep the arrow keys from stepping. A narrow panel shows the
 * list in their place.
 */
export function MethodChooser({ chosen, onChoose }: Props) {
  return (
    <>
      <div class="step-methods">
        {KINDS.map((kind) => (
          <div key={kind} role="group" aria-label={kind}>
            <h3 aria-hidden="true">{kind}</h3>
            <div>
              {methodsOf(kind).map(([id, { name, title, hint }]) => (
                <button
                  key={id}
                  aria-label={title}
                  aria-pressed={id === chosen}
                  title={hint}
                  onClick={() => onChoose(id)}
                >
                  {name}
                </button>
              ))}
            </div>
          </div>
        ))}
      </div>
      <select
        class="step-select step-method-list"
        aria-label="Algorithm"
        value={chosen}
        onChange={(event) => onChoose(event.currentTarget.value as SteppedAlgorithm)}
      >
        {KINDS.map((kind) => (
          <optgroup key={kind} label={kind}>
            {methodsOf(kind).map(([id, { title }]) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </>
  );
}
