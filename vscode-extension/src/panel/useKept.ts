import { useCallback, useLayoutEffect, useState } from "preact/hooks";

import { prefer, preferences } from "./preferences";

/**
 * Like `useState`, but the value outlives its view and a reload of the window, so it must be JSON.
 * A value that holds only for one subject, such as a sentence, names it in `about`: for any other
 * subject it is `initial` again.
 */
export function useKept<T>(name: string, initial: T, about = ""): [T, (value: T) => void] {
  const kept = preferences.value.kept[name];
  const [, redraw] = useState(kept);
  useLayoutEffect(() => {
    redraw(preferences.value.kept[name]);
    return preferences.subscribe((chosen) => redraw(chosen.kept[name]));
  }, [name]);
  const keep = useCallback(
    (value: T) => prefer({ kept: { ...preferences.value.kept, [name]: { value, about } } }),
    [name, about],
  );
  return [kept?.about === about ? (kept.value as T) : initial, keep];
}
