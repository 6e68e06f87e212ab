import { isChord } from "./keys";
import "./tabs.css";

interface Props<Id extends string> {
  tabs: readonly { id: Id; title: string; short?: string; hint: string }[];
  chosen: Id;
  onChoose: (id: Id) => void;
}

/** One Tab stop; the arrow keys choose. Each tab controls the element with the id `view-ID`. */
export function Tabs<Id extends string>({ tabs, chosen, onChoose }: Props<Id>) {
  function onKeyDown(event: KeyboardEvent) {
    const at = tabs.findIndex(({ id }) => id === chosen);
    const moves: Record<string, number | undefined> = {
      ArrowLeft: at - 1,
      ArrowRight: (at + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    const move = moves[event.key];
    const next = move === undefined ? undefined : tabs.at(move);
    if (!next || isChord(event)) return;
    event.preventDefault();
    onChoose(next.id);
    document.getElementById(`tab-${next.id}`)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {tabs.map(({ id, title, short, hint }) => (
        <button
          key={id}
          id={`tab-${id}`}
          role="tab"
          title={hint}
          aria-label={title}
          data-short={short}
          aria-selected={id === chosen}
          aria-controls={`view-${id}`}
          tabindex={id === chosen ? 0 : -1}
          onClick={() => onChoose(id)}
        >
          <span>{title}</span>
        </button>
      ))}
    </div>
  );
}
