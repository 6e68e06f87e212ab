import { IconButton } from "../controls/Icon";
import { formatWhole } from "../numbers";
import { isStopped } from "./Narration";
import { type Player, SPEEDS } from "./usePlayer";
import type { Run } from "./useRun";

const MOST_MARKS = 100;

/** The buttons and the slider. A run that is not finished has a `+` after its length. */
export function Transport({ player, run }: { player: Player; run: Run | undefined }) {
  const { index, atEnd, playing } = player;
  const made = run?.made ?? 0;
  const number = formatWhole(Math.min(index + 1, made));
  const total = formatWhole(made) + (run && !run.ending ? "+" : "");
  const share = (at: number) => `${(100 * Math.min(at, made - 1)) / Math.max(made - 1, 1)}%`;
  return (
    <div class="step-transport" role="group" aria-label="Stepping">
      <div class="step-buttons">
        <IconButton
          icon="first"
          label="First step"
          shortcut="Home"
          disabled={index === 0}
          onClick={player.first}
        />
        <IconButton
          icon="left"
          label="Step back"
          shortcut="←"
          disabled={index === 0}
          onClick={player.back}
        />
        <span class="step-play">
          <IconButton
            icon={playing ? "pause" : "play"}
            label={playing ? "Pause" : "Play"}
            shortcut="Space"
            disabled={made < 2}
            onClick={player.toggle}
          />
        </span>
        <IconButton
          icon="right"
          label="Step forward"
          shortcut="→"
          disabled={atEnd}
          onClick={player.forward}
        />
        <IconButton
          icon="flag"
          label="Run to the next success"
          shortcut="Shift+→"
          disabled={!player.hasSuccessAhead}
          onClick={player.nextSuccess}
        />
        <IconButton
          icon="last"
          label="Last step"
          shortcut="End"
          disabled={atEnd}
          onClick={player.last}
        />
      </div>
      <div class="step-slider">
        <div class="step-track" aria-hidden="true">
          <span class="passed" style={{ width: made ? share(index) : 0 }} />
          {run?.successes.slice(0, MOST_MARKS).map((at) => (
            <span key={at} class="success" style={{ left: share(at) }} />
          ))}
          {isStopped(run?.ending) && <span class="stop" />}
        </div>
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={`${number} of ${total}`}
          min={1}
          max={Math.max(made, 1)}
          value={index + 1}
          disabled={made < 2}
          onInput={(event) => player.goTo(event.currentTarget.valueAsNumber - 1)}
        />
      </div>
      <span class="step-count number" style={{ minWidth: `${2 * total.length + 2.5}ch` }}>
        {number} of {total}
      </span>
      <select
        class="step-select"
        aria-label="Speed of play"
        title="Steps a second"
        value={player.speed}
        onChange={(event) => player.setSpeed(Number(event.currentTarget.value))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {speed}×
          </option>
        ))}
      </select>
    </div>
  );
}
