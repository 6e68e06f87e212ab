import type { Ranking } from "../../shared/commands/probabilities";
import type { Parse } from "../../shared/protocol";
import { hasRank, questionOf, type ViewProps } from "../answer";
import { Section } from "../controls/Section";
import { useRequest } from "../useRequest";
import { ChosenTree } from "./ChosenTree";
import { Pages } from "./Pages";
import { RankedList } from "./RankedList";
import { spellShare } from "./share";

const PAGE = 5;

/** The page on show is the one that holds the chosen parse. */
export function RankingSection(props: ViewProps) {
  const { grammar, parse, rank, setRank } = props;
  const first = rank - (rank % PAGE);
  // The parse of a new rank is on its way, and would cancel a request made before it.
  const settled = parse.trees[0]?.rank ?? 0;
  const question = { ...questionOf(props), first: settled - (settled % PAGE), count: PAGE };
  const { reply, busy } = useRequest(grammar, "syntagma.probabilities", question);
  const ranking = reply?.result;
  const choose = (other: number) => hasRank(parse, other) && setRank(other);

  const more = hasRank(parse, first + PAGE);
  const tools = (first > 0 || more) && (
    <>
      <Pages
        what="parses"
        {...{ first, more }}
        length={more ? PAGE : Math.min(PAGE, Number(parse.count) - first)}
        size={PAGE}
        onTurn={choose}
      />
      {ranking && <Together {...ranking} />}
    </>
  );
  const caveat = ranking && caveatOf(parse, ranking);
  return (
    <Section id="ranking" title="Parses" tools={tools}>
      {caveat && <p class="remark">{caveat}</p>}
      {ranking ? (
        <RankedList parses={ranking.parses} {...{ parse, rank }} page={PAGE} onChoose={choose} />
      ) : reply?.error && !busy && settled === rank ? (
        <p class="remark error" role="alert">
          {reply.error}
        </p>
      ) : (
        <p class="remark">Ranking the parses…</p>
      )}
      {ranking && <ChosenTree {...props} listed={ranking.parses} />}
    </Section>
  );
}

function Together({ parses }: Ranking) {
  if (parses.some(({ share }) => share === null)) return null;
  const sum = parses.reduce((sum, { share }) => sum + (share ?? 0), 0);
  return (
    <span class="aside" title="The share of the sentence's probability that this page holds">
      together <span class="number">{spellShare(sum)}</span>
    </span>
  );
}

function caveatOf({ probability }: Parse, { ranked }: Ranking): string | undefined {
  if (probability === "diverges") {
    return `The sum diverges, so no parse has a share of it${ranked ? "" : ", and none is the likeliest"}.`;
  }
  if (probability === "0") return "Every parse uses a rule whose probability is 0.";
  return undefined;
}
