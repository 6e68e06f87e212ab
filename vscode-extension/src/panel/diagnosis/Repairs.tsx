import type { ComponentChildren } from "preact";

import type { Repair } from "../../shared/commands/diagnosis";
import { directionOf } from "../direction";

interface Props {
  words: string[];
  repairs: Repair[];
  tryWords: (words: string[]) => void;
}

export function Repairs({ words, repairs, tryWords }: Props) {
  return (
    <>
      {repairs.map((repair) => (
        <button
          key={repair.description}
          class="repair"
          title={`Try it: ${repair.description}`}
          onClick={() => tryWords(repair.words)}
        >
          <span dir={directionOf(words)}>{marked(words, repair)}</span>
          <span class="repair-action">Try</span>
        </button>
      ))}
    </>
  );
}

/** The sentence with the words that go struck out, and those that come marked. */
function marked(words: string[], { edits }: Repair): ComponentChildren[] {
  const parts: ComponentChildren[] = [];
  let read = 0;
  for (const { kind, position, word, category } of edits) {
    parts.push(...words.slice(read, position));
    if (kind !== "insert") parts.push(<del>{words[position]}</del>);
    if (word !== null) {
      parts.push(<ins title={category ? `or any other ${category}` : undefined}>{word}</ins>);
    }
    read = kind === "insert" ? position : position + 1;
  }
  return [...parts, ...words.slice(read)].flatMap((part) => [part, " "]);
}
