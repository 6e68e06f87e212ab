import type { Constituent } from "../../shared/commands/compare";
import { elided } from "../spelling";
import type { Choose } from "./choices";

const WORDS_AT_EACH_END = 3;

interface Props {
  constituent: Constituent;
  words: string[];
}

export function describe({ label, start, end }: Constituent, words: string[]): string {
  return `${label} ${start < end ? words.slice(start, end).join(" ") : "ε"}, ${start} to ${end}`;
}

/** A constituent with its words. Its positions tell it from the same words elsewhere. */
export function Phrase({ constituent, words }: Props) {
  const { label, start, end } = constituent;
  return (
    <span class="phrase" title={describe(constituent, words)}>
      <b>{label}</b> <bdi>{elided(words.slice(start, end), WORDS_AT_EACH_END)}</bdi>{" "}
      <small>
        {start}–{end}
      </small>
    </span>
  );
}

export function ChoiceButtons({ constituent, words, choose }: Props & { choose: Choose }) {
  const name = describe(constituent, words);
  return (
    <span class="choice-buttons">
      <button
        class="button"
        aria-label={`Require ${name}`}
        title="Keep the parses that have it"
        onClick={() => choose("require", constituent)}
      >
        Require
      </button>
      <button
        class="button"
        aria-label={`Exclude ${name}`}
        title="Keep the parses that lack it"
        onClick={() => choose("exclude", constituent)}
      >
        Exclude
      </button>
    </span>
  );
}
