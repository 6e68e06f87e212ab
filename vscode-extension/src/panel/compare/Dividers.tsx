import { useState } from "preact/hooks";

import type { Comparison } from "../../shared/commands/compare";
import { Section } from "../controls/Section";
import { formatCount, formatShare, formatWhole } from "../numbers";
import { pointing } from "../pointer";
import type { Choose } from "./choices";
import { ChoiceButtons, Phrase } from "./Phrase";

export const MOST_DIVIDERS = 16;
const AT_FIRST = 3;
// Up to here, a share gives the exact number of parses.
const LARGEST_EXACT = 1e9;

interface Props {
  comparison: Comparison | undefined;
  error: string | undefined;
  busy: boolean;
  choose: Choose;
}

/** The constituents that divide the remaining parses most evenly. */
export function Dividers({ comparison, error, busy, choose }: Props) {
  const [all, setAll] = useState(false);
  const { dividers = [], words = [], count = "0" } = comparison ?? {};
  const total = Number(count);
  const measure = count === "infinite" ? "probability" : "parses";
  const portion = (share: number) =>
    total <= LARGEST_EXACT
      ? `${formatWhole(Math.round(share * total))} of ${formatCount(count)}`
      : formatShare(share) + (count === "infinite" ? " likely" : "");

  const more = dividers.length > AT_FIRST && (
    <button class="link more-dividers" aria-expanded={all} onClick={() => setAll(!all)}>
      {all ? "Show fewer" : `Show ${dividers.length - AT_FIRST} more`}
    </button>
  );
  return (
    <Section id="dividers" title="Narrow down" tools={more}>
      {dividers.length ? (
        <ol class="dividers" aria-busy={busy}>
          {dividers.slice(0, all ? undefined : AT_FIRST).map(({ share, ...constituent }, row) => (
            // Keyed by row, so that the keyboard stays in the list from one choice to the next.
            <li key={row} {...pointing(constituent)}>
              <Phrase {...{ constituent, words }} />
              <span class="portion" title={`Its share of the remaining ${measure}`}>
                {share !== null && (
                  <>
                    <span class="gauge">
                      <span style={{ width: `${share * 100}%` }} />
                    </span>
                    {portion(share)}
                  </>
                )}
              </span>
              <ChoiceButtons {...{ constituent, words }} choose={busy ? () => undefined : choose} />
            </li>
          ))}
        </ol>
      ) : busy ? (
        <p class="remark">Finding the constituents that divide the parses…</p>
      ) : error ? (
        <p class="remark error">{error}</p>
      ) : (
        <p class="remark">
          No phrase tells these parses apart. They differ in empty constituents, in chains of unit
          rules, or in how words are grouped into terminals.
        </p>
      )}
    </Section>
  );
}
