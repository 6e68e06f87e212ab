import { useEffect, useRef, useState } from "preact/hooks";

import type { Expectation } from "../../shared/commands/saveTest";
import type { Parse } from "../../shared/protocol";
import { Icon } from "../controls/Icon";
import { describeParses } from "../numbers";

interface Props {
  /** None while the sentence in the box has no answer. */
  parse: Parse | undefined;
  onSave: (expectation: Expectation) => void;
}

/** What holds now comes first. */
function choices({ accepted, count, trees: [tree] }: Parse): [string, Expectation][] {
  const parses: [string, Expectation] = ["Must parse", { expect: "parses" }];
  const rejected: [string, Expectation] = ["Must not parse", { expect: "rejected" }];
  if (!accepted) return [rejected, parses];
  const exact: [string, Expectation][] = [];
  if (count !== "infinite") {
    exact.push([`Must have exactly ${describeParses(count)}`, { expect: "count", count }]);
  }
  if (tree) exact.push(["Must have this tree", { expect: "tree", tree: tree.bracketed }]);
  return [parses, ...exact, rejected];
}

export function SaveAsTest({ parse, onSave }: Props) {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  useEffect(() => menu.current?.querySelector("button")?.focus(), [open]);

  function close() {
    setOpen(false);
    opener.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    const items = [...(menu.current?.querySelectorAll("button") ?? [])];
    const at = items.indexOf(event.target as HTMLButtonElement);
    if (event.key === "Escape") close();
    else if (event.key === "ArrowDown") items[(at + 1) % items.length]?.focus();
    else if (event.key === "ArrowUp") items.at(at - 1)?.focus();
    else return;
    event.preventDefault();
  }

  return (
    <div
      class="save-as-test"
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget as Node | null)) setOpen(false);
      }}
    >
      <button
        ref={opener}
        aria-label="Save as test"
        title="Save as test"
        aria-haspopup="menu"
        aria-expanded={open}
        aria-disabled={!parse}
        onClick={() => setOpen(!open && Boolean(parse))}
      >
        <Icon name="flask" />
        <span>Save as test</span>
      </button>
      {open && parse && (
        <div ref={menu} role="menu" aria-label="What the test expects" onKeyDown={onKeyDown}>
          {choices(parse).map(([label, expectation]) => (
            <button
              key={expectation.expect}
              role="menuitem"
              tabindex={-1}
              onClick={() => {
                onSave(expectation);
                close();
              }}
            >
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
