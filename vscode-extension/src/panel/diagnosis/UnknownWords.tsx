import { useLayoutEffect, useState } from "preact/hooks";

import type { Diagnosis, Entry } from "../../shared/commands/diagnosis";
import { request } from "../host";
import { Some } from "./Some";

const MOST_WORDS = 6;
const MOST_CATEGORIES = 6;

interface Props {
  uri: string;
  words: string[];
  failure: Diagnosis;
  tryWords: (words: string[]) => void;
}

export function UnknownWords({ uri, words, failure, tryWords }: Props) {
  const { unknown, additions, limits } = failure;
  const [error, setError] = useState<string>();
  useLayoutEffect(() => setError(undefined), [failure]);
  const add = (entries: Entry[]) =>
    request(uri, "syntagma.addToLexicon", { entries }, (outcome) =>
      setError("error" in outcome ? outcome.error : undefined),
    );
  const together = unknown.length > 1 ? additions[0] : undefined;

  const rows = unknown.map(({ word, near, categories }) => (
    <div class="unknown-word" key={word}>
      <bdi class="unknown-name">{word}</bdi>
      {near.length > 0 && (
        <span class="cures">
          Did you mean
          {near.map((meant) => (
            <button
              key={meant}
              class="cure"
              title={`Change "${word}" to "${meant}" in the sentence`}
              onClick={() => tryWords(words.map((each) => (each === word ? meant : each)))}
            >
              {meant}
            </button>
          ))}
        </span>
      )}
      {categories.length > 0 && (
        <span class="cures">
          Add to lexicon as
          <Some most={MOST_CATEGORIES}>
            {categories.map((category) => (
              <button
                key={category}
                class="cure"
                aria-label={`Add "${word}" to the lexicon as ${category}`}
                onClick={() => add([{ word, category }])}
              >
                {category}
              </button>
            ))}
          </Some>
        </span>
      )}
    </div>
  ));
  return (
    <>
      <Some most={MOST_WORDS}>{rows}</Some>
      {together && (
        <button class="cure add-all" onClick={() => add(together.entries)}>
          {together.title}
        </button>
      )}
      {additions.length === 0 && !limits.additions && (
        <p class="diagnosis-aside">New entries in the lexicon would not be enough for a parse.</p>
      )}
      {error && (
        <p class="diagnosis-aside error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}
