/** What the user has chosen in the panel. VS Code keeps it across reloads of the window. */

import type { SavedState, TabId } from "../shared/messages";
import type { Algorithm } from "../shared/protocol";
import { host } from "./host";
import { Store } from "./store";

export interface Preferences extends SavedState {
  /** By grammar. */
  sentences: Record<string, string | undefined>;
  /** By grammar: the category to parse from, if not its start symbol. */
  starts: Record<string, string | undefined>;
  /** By grammar: whether words are matched just as they are typed. */
  exact: Record<string, boolean | undefined>;
  algorithm?: Algorithm;
  tab?: TabId;
  /** By view. */
  collapsed: Record<string, boolean | undefined>;
  /** By the name given to `useKept`. */
  kept: Record<string, { value: unknown; about: string } | undefined>;
}

export const preferences = new Store<Preferences>({
  sentences: {},
  starts: {},
  exact: {},
  collapsed: {},
  kept: {},
  ...(host.getState() as Partial<Preferences> | undefined),
});

export function prefer(change: Partial<Preferences>): void {
  preferences.set({ ...preferences.value, ...change });
  host.setState(preferences.value);
}

export function setSentence(uri: string, sentence: string): void {
  prefer({ sentences: { ...preferences.value.sentences, [uri]: sentence } });
}

export function setStart(uri: string, start: string | undefined): void {
  prefer({ starts: { ...preferences.value.starts, [uri]: start } });
}

export function setExact(uri: string, exact: boolean): void {
  prefer({ exact: { ...preferences.value.exact, [uri]: exact } });
}

export function showTab(tab: TabId): void {
  prefer({ tab });
}

/** Puts a sentence in the box, and turns to a tab that shows it. */
export function showSentence(uri: string, sentence: string, start?: string, tab: TabId = "parse") {
  setSentence(uri, sentence);
  setStart(uri, start);
  setExact(uri, false);
  showTab(tab);
}
