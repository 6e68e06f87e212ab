/** The constituents that the user has required or excluded. */

import type { Constituent } from "../../shared/commands/compare";
import { pointer } from "../pointer";
import { Store, useStore } from "../store";

export type Verb = "require" | "exclude";

export interface Choice {
  verb: Verb;
  constituent: Constituent;
}

export type Choose = (verb: Verb, constituent: Constituent) => void;

const NONE: Choice[] = [];

// Outside any component, so that the choices outlast a visit to another tab.
const made = new Store({ subject: "", choices: NONE });

export function keyOf({ label, start, end }: Constituent): string {
  return `${start}-${end}-${label}`;
}

/** Choices are about word positions, so they hold for one `subject` alone. */
export function useChoices(subject: string) {
  const last = useStore(made);
  const choices = last.subject === subject ? last.choices : NONE;
  function set(choices: Choice[]) {
    // What the pointer was on goes away, without saying that the pointer has left it.
    pointer.set(null);
    made.set({ subject, choices });
  }
  const others = (gone: Constituent) =>
    choices.filter(({ constituent }) => keyOf(constituent) !== keyOf(gone));
  const choose: Choose = (verb, { label, start, end }) => {
    const constituent = { label, start, end };
    set([...others(constituent), { verb, constituent }]);
  };
  const those = (wanted: Verb) =>
    choices.filter(({ verb }) => verb === wanted).map(({ constituent }) => constituent);
  return {
    choices,
    require: those("require"),
    exclude: those("exclude"),
    choose,
    remove: (constituent: Constituent) => set(others(constituent)),
    clear: () => set(NONE),
  };
}
