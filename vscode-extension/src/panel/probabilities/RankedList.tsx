import type { Bracket, RankedParse } from "../../shared/commands/probabilities";
import type { Parse } from "../../shared/protocol";
import { isChord } from "../controls/keys";
import { directionOf } from "../direction";
import { formatProbability, formatWhole } from "../numbers";
import { pointer } from "../pointer";
import { elided } from "../spelling";
import { spellShare } from "./share";

const MOST_BRACKETS = 3;
const WORDS_AT_EACH_END = 2;

interface Props {
  parses: RankedParse[];
  parse: Parse;
  rank: number;
  page: number;
  onChoose: (rank: number) => void;
}

/** The list keeps the keyboard itself, so that the arrows run on from one page to the next. */
export function RankedList({ parses, parse, rank, page, onChoose }: Props) {
  const first = rank - (rank % page);
  const last = parse.count === "infinite" ? Infinity : Number(parse.count) - 1;
  const moves: Record<string, number | undefined> = {
    ArrowDown: rank + 1,
    ArrowUp: rank - 1,
    PageDown: Math.min(rank + page, last),
    PageUp: Math.max(rank - page, 0),
    Home: 0,
    End: Math.min(first + page - 1, last),
  };
  function onKeyDown(event: KeyboardEvent) {
    const move = moves[event.key];
    if (move === undefined || isChord(event)) return;
    event.preventDefault();
    onChoose(move);
  }

  return (
    <div
      class="ranking"
      role="listbox"
      aria-label="Parses, with their shares of the sentence's probability"
      aria-activedescendant={`ranked-${rank}`}
      tabindex={0}
      onKeyDown={onKeyDown}
    >
      {parses.map((each) => (
        <div
          key={each.rank}
          id={`ranked-${each.rank}`}
          role="option"
          aria-selected={each.rank === rank}
          onClick={() => onChoose(each.rank)}
        >
          <span class="place">{formatWhole(each.rank + 1)}</span>{" "}
          <Share share={each.share} isAll={parse.count === "1"} />{" "}
          <span class="number ranked-probability">{formatProbability(each.probability ?? "")}</span>{" "}
          <Contrast parse={each} words={parse.words} />
        </div>
      ))}
    </div>
  );
}

function Share({ share, isAll }: { share: number | null; isAll: boolean }) {
  if (share === null) return <span />;
  return (
    <span class="ranked-share">
      <span class="number">{isAll ? "100%" : spellShare(share)}</span>
      <span class="meter" style={{ "--share": `${share * 100}%` }} />
    </span>
  );
}

/** Long parses begin alike, so each is named by the constituents that set it apart. */
function Contrast({ parse, words }: { parse: RankedParse; words: string[] }) {
  const { has, lacks, rank, bracketed } = parse;
  if (parse.same_as !== null) {
    const same = formatWhole(parse.same_as + 1);
    return <span class="contrast">the tree of parse {same}, by other rules</span>;
  }
  const brackets = has.length ? has : lacks;
  if (!brackets.length) return <span class="contrast">{bracketed}</span>;
  const [other, more] = [rank ? 1 : 2, brackets.length - MOST_BRACKETS];
  return (
    <span class="contrast" title={`What it ${has.length ? "has" : "lacks"}, unlike parse ${other}`}>
      {!has.length && "without "}
      {brackets.slice(0, MOST_BRACKETS).map((bracket, index) => (
        <Constituent key={index} {...{ bracket, words }} />
      ))}
      {more > 0 && `and ${formatWhole(more)} more`}
    </span>
  );
}

function Constituent({ bracket, words }: { bracket: Bracket; words: string[] }) {
  const own = words.slice(bracket.start, bracket.end);
  return (
    <span
      class="contrast-bracket"
      onPointerEnter={() => pointer.set(bracket)}
      onPointerLeave={() => pointer.set(null)}
    >
      <bdi class="contrast-label">{bracket.label}</bdi>{" "}
      <bdi dir={directionOf(words)}>{elided(own, WORDS_AT_EACH_END)}</bdi>{" "}
    </span>
  );
}
