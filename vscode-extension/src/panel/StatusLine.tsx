import { formatProbability } from "./numbers";
import { pointer } from "./pointer";
import { useStore } from "./store";

/** Spells out the node or entry that the pointer is on. */
export function StatusLine({ words }: { words: string[] }) {
  const target = useStore(pointer);
  if (!target) {
    return (
      <footer class="status-line">
        <span>Point at a node or an entry to see its words; click it for its rule.</span>
      </footer>
    );
  }
  const { rule, label, start, end } = target;
  return (
    <footer class="status-line">
      <span class="status-rule">{rule?.text.replace(" ->", " →") ?? label}</span>
      {rule?.probability && <span class="number">[{formatProbability(rule.probability)}]</span>}
      <bdi class="status-words">
        {start < end ? words.slice(start, end).join(" ") : `no words, at ${start}`}
      </bdi>
    </footer>
  );
}
