import { directionOf } from "./direction";
import { formatProbability } from "./numbers";
import { pointer } from "./pointer";
import { useStore } from "./store";

/** Spells out the node or entry that the pointer is on. */
export function StatusLine({ words }: { words: string[] }) {
  const target = useStore(pointer);
  if (!target) {
    return (
      <footer class="status-line">
        <span class="wide-only">
          Point at a node or an entry to see its words; click it for its rule.
        </span>
        <span class="narrow-only">Point for words; click for the rule.</span>
      </footer>
    );
  }
  const { rule, label, start, end } = target;
  return (
    <footer class="status-line">
      <span class="status-rule">{rule ? spelled(rule.text) : label}</span>
      {rule?.probability && <span class="number">[{formatProbability(rule.probability)}]</span>}
      <bdi class="status-words" dir={start < end ? directionOf(words) : "ltr"}>
        {start < end ? words.slice(start, end).join(" ") : `no words, at ${start}`}
      </bdi>
    </footer>
  );
}

/** Each symbol stands alone, so that right-to-left ones do not change places. */
function spelled(rule: string) {
  const symbols = rule.replace(" ->", " →").split(" ");
  return symbols.flatMap((symbol, index) => [index ? " " : "", <bdi key={index}>{symbol}</bdi>]);
}
