import { Icon } from "../controls/Icon";
import { ENTRY, type Neighbour, useRoving } from "../controls/roving";
import { directionOf } from "../direction";

const SAVES = [
  { expect: "parses", icon: "check", label: "Save as a good sentence" },
  { expect: "rejected", icon: "asterisk", label: "Save as a starred sentence" },
] as const;

function inGrid(columns: number): Neighbour {
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
  };
  return (entries, current, key) => entries[entries.indexOf(current) + (steps[key] ?? 0)];
}

interface Props {
  sentences: string[][];
  onParse: (sentence: string) => void;
  /** None for the phrases of another category: tests are parsed from the start symbol. */
  onSave: ((sentence: string, expect: "parses" | "rejected") => void) | undefined;
}

export function SentenceList({ sentences, onParse, onSave }: Props) {
  const roving = useRoving(inGrid(onSave ? 1 + SAVES.length : 1));
  return (
    <ol class="generated" aria-label="Generated sentences" {...roving}>
      {sentences.map((words, index) => {
        const sentence = words.join(" ");
        return (
          <li key={index}>
            <span class="length" title="Words">
              {words.length}
            </span>
            <button class="sentence" title="Parse" {...ENTRY} onClick={() => onParse(sentence)}>
              {words.length ? (
                <bdi dir={directionOf(words)}>{sentence}</bdi>
              ) : (
                <i>the empty sentence</i>
              )}
            </button>
            {onSave &&
              SAVES.map(({ expect, icon, label }) => (
                <button
                  key={expect}
                  class={`icon-button ${expect}`}
                  aria-label={label}
                  title={`${label}: a test that it must ${expect === "parses" ? "" : "not "}parse`}
                  {...ENTRY}
                  onClick={() => onSave(sentence, expect)}
                >
                  <Icon name={icon} />
                </button>
              ))}
          </li>
        );
      })}
    </ol>
  );
}
