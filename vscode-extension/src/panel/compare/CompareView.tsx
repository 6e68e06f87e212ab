import { useState } from "preact/hooks";

import { MOST_TREES, questionOf, useParsedGrammar, type ViewProps } from "../answer";
import { Placeholder } from "../controls/Placeholder";
import { Section } from "../controls/Section";
import { showTab } from "../preferences";
import { useRequest } from "../useRequest";
import { Chips } from "./Chips";
import { useChoices } from "./choices";
import { Legend } from "./Difference";
import { Dividers, MOST_DIVIDERS } from "./Dividers";
import { Side } from "./Side";

const FIRST_RANKS = [0, 1];
const MOST_NODES_UNFOLDED = 30;

export function CompareView(view: ViewProps) {
  const { grammar, start, parse } = view;
  if (parse.accepted && parse.count !== "1") {
    const subject = JSON.stringify([grammar.uri, start, parse.words]);
    return <Comparing key={subject} {...{ view, subject }} />;
  }
  return (
    <Placeholder kind="empty" title="Nothing to compare">
      {parse.accepted ? "This sentence is not ambiguous. " : "This sentence has no parse. "}
      <button class="link" onClick={() => showTab(parse.accepted ? "ambiguity" : "parse")}>
        {parse.accepted ? "Find one that is" : "See why"}
      </button>
    </Placeholder>
  );
}

function Comparing({ view, subject }: { view: ViewProps; subject: string }) {
  const { parse } = view;
  const { require, exclude, choose, ...chips } = useChoices(subject);
  const [fold, setFold] = useState(
    (parse.trees[0]?.layout.nodes.length ?? 0) > MOST_NODES_UNFOLDED,
  );

  // Other choices, or another number of parses, make the ranks mean something else.
  const listing = JSON.stringify([require, exclude, parse.count]);
  const [turned, setTurned] = useState({ listing, ranks: FIRST_RANKS });
  const ranks = turned.listing === listing ? turned.ranks : FIRST_RANKS;

  const grammar = useParsedGrammar(view);
  const question = { ...questionOf(view), require, exclude };
  const pair = useRequest(grammar, "syntagma.compare", { ...question, trees: ranks, fold });
  // Apart, so that the trees need not wait for it.
  const list = useRequest(grammar, "syntagma.compare", {
    ...question,
    trees: [],
    dividers: MOST_DIVIDERS,
  });

  const { result: comparison, error, asked } = pair.reply ?? {};
  const current = JSON.stringify([asked?.require, asked?.exclude, parse.count]) === listing;
  const count = comparison?.count ?? parse.count;
  const pages = Math.min(MOST_TREES, count === "infinite" ? Infinity : Number(count));

  /** A side steps over the parse that the other shows. */
  function destination(side: number, step: number): number | undefined {
    const next = (ranks[side] ?? 0) + step;
    const rank = next === ranks[1 - side] ? next + step : next;
    return current && rank >= 0 && rank < pages ? rank : undefined;
  }

  const tools = count !== "1" && count !== "0" && (
    <>
      <Legend />
      <label class="fold">
        <input type="checkbox" checked={fold} onChange={() => setFold(!fold)} />
        Fold shared phrases
      </label>
    </>
  );

  return (
    <div class="comparison" aria-busy={pair.busy}>
      <Chips {...chips} words={parse.words} comparison={current ? comparison : undefined} />
      {pages > 1 && (
        <Dividers
          comparison={list.reply?.result}
          error={list.reply?.error}
          busy={list.busy}
          choose={choose}
        />
      )}
      <Section id="sides" title={count === "1" ? "Remaining parse" : "Parses"} tools={tools}>
        {!comparison ? (
          <p class={`remark ${error ? "error" : ""}`}>{error ?? "Comparing…"}</p>
        ) : count === "0" ? (
          <p class="remark">No parse fits all of these choices. Remove one of them.</p>
        ) : (
          <div class="sides">
            {comparison.trees.map((tree, side) => (
              <Side
                key={side}
                name={side ? "Second parse" : "First parse"}
                canTurn={(step) => destination(side, step) !== undefined}
                onTurn={(step) => {
                  const rank = destination(side, step);
                  const next = ranks.map((old, each) => (each === side ? (rank ?? old) : old));
                  setTurned({ listing, ranks: next });
                }}
                {...{ view, comparison, tree, choose }}
              />
            ))}
          </div>
        )}
      </Section>
    </div>
  );
}
