/** Moving through a run: by hand, from the keyboard, or on a timer. */

import { useCallback, useEffect, useLayoutEffect, useState } from "preact/hooks";

import { isChord } from "../controls/keys";
import { useKept } from "../useKept";
import type { Goal, Place } from "./useRun";

/** Steps a second. */
export const SPEEDS = [0.5, 1, 2, 5, 20];

export type Player = ReturnType<typeof usePlayer>;

export function usePlayer(
  place: Place | undefined,
  goal: Goal,
  setGoal: (goal: Goal) => void,
  busy: boolean,
) {
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useKept("steps.speed", 1);
  const run = place?.run;
  // Keys pressed while a page is on its way count from where the last one led.
  const index = busy && typeof goal === "number" ? goal : (place?.index ?? 0);
  const atEnd = !run || (!busy && run.ending !== null && index >= run.made - 1);
  const hasSuccessAhead = !!run && (!run.ending || run.successes.some((at) => at > index));
  const atSuccess = !!run?.steps[index]?.success;

  useEffect(() => {
    if (!playing || busy) return;
    if (atEnd) {
      setPlaying(false);
      return;
    }
    const timer = setTimeout(() => setGoal(index + 1), 1000 / speed);
    return () => clearTimeout(timer);
  }, [playing, busy, atEnd, index, speed, setGoal]);
  // A success is what the audience waits for, so the play stops there.
  useLayoutEffect(() => {
    if (atSuccess && !busy) setPlaying(false);
  }, [atSuccess, busy, index]);
  useLayoutEffect(() => setPlaying(false), [run?.question.algorithm, run?.question.sentence]);

  const goTo = useCallback(
    (next: Goal) => {
      setPlaying(false);
      setGoal(next);
    },
    [setGoal],
  );
  return {
    ...{ index, atEnd, hasSuccessAhead, playing, speed, setSpeed, goTo },
    first: () => goTo(0),
    back: () => goTo(Math.max(index - 1, 0)),
    forward: () => goTo(atEnd ? index : index + 1),
    last: () => goTo("end"),
    nextSuccess: () => goTo(hasSuccessAhead ? { success: index + 1 } : index),
    previousSuccess: () => goTo(run?.successes.filter((at) => at < index).at(-1) ?? 0),
    toggle: () => {
      if (!playing) setGoal(atEnd ? 0 : index + 1);
      setPlaying(!playing);
    },
  };
}

/** Page Up and Page Down are what a presenter's remote sends. */
export function useStepKeys(player: Player): void {
  useLayoutEffect(() => {
    const press = (event: KeyboardEvent) => {
      if (event.defaultPrevented || isChord(event)) return;
      const target = event.target instanceof Element ? event.target : document.body;
      if (target.closest("input:not([type=range], [type=checkbox]), select, [role=menu]")) return;
      if (event.key === " " && target.closest("button, [role=button], [type=checkbox]")) return;
      const moves: Record<string, (() => void) | undefined> = event.shiftKey
        ? { ArrowRight: player.nextSuccess, ArrowLeft: player.previousSuccess }
        : {
            ArrowRight: player.forward,
            PageDown: player.forward,
            ArrowLeft: player.back,
            PageUp: player.back,
            Home: player.first,
            End: player.last,
            " ": player.toggle,
          };
      const move = moves[event.key];
      if (!move) return;
      event.preventDefault();
      move();
    };
    document.addEventListener("keydown", press);
    return () => document.removeEventListener("keydown", press);
  }, [player]);
}
