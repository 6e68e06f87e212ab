import { useLayoutEffect, useState } from "preact/hooks";

import { questionOf, type ViewProps } from "../answer";
import { preferences } from "../preferences";
import { useRequest } from "../useRequest";

/** A large chart's shares wait for a pause in the typing. */
const PAUSE_MILLISECONDS = 60;

/** The constituents' shares, from the parse if it carries them, or why there are none. */
export function useShares(view: ViewProps, wanted: boolean) {
  const { grammar, parse } = view;
  // Not `useStore`, since the sentence is a preference too and would redraw the chart at every key.
  const [hidden, setHidden] = useState(preferences.value.collapsed.chart);
  useLayoutEffect(() => preferences.subscribe(({ collapsed }) => setHidden(collapsed.chart)), []);
  const needed = wanted && !hidden && parse.accepted && !parse.chart.shares && !parse.chart.omitted;
  const question = needed ? questionOf(view) : null;
  const { reply, busy } = useRequest(grammar, "syntagma.chartShares", question, PAUSE_MILLISECONDS);
  const fresh = busy ? undefined : reply;
  const shares = parse.chart.shares ?? fresh?.result;
  return { shares, omitted: shares?.omitted ?? fresh?.error };
}
