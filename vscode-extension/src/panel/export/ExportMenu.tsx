import { useEffect, useRef, useState } from "preact/hooks";

import { reason } from "../../shared/reason";
import { Icon } from "../controls/Icon";
import { ENTRY, useRoving } from "../controls/roving";
import { type Choice, CHOICES, perform, type Source } from "./exporting";
import "./export.css";

const ACTIONS = { copy: "Copy", save: "Save" } as const;
const EDGE = 6;

type Action = keyof typeof ACTIONS;
type Outcome = { kind: "busy" | "done" | "error"; text: string };

/** A button for a view's toolbar, which copies or saves the view as it is shown. */
export function ExportMenu(source: Source) {
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();
  const roving = useRoving();
  const title = `Export the ${source.what}`;

  // The popover is drawn over everything, so nothing else ties it to its button.
  function place() {
    if (!button.current || !menu.current) return;
    const { right, bottom } = button.current.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = menu.current;
    style.left = `${Math.max(EDGE, Math.min(right, innerWidth - EDGE) - offsetWidth)}px`;
    style.top = `${Math.max(EDGE, Math.min(bottom + 2, innerHeight - EDGE - offsetHeight))}px`;
  }

  useEffect(() => {
    if (!open) return;
    place();
    addEventListener("resize", place);
    return () => removeEventListener("resize", place);
  }, [open, outcome]);

  useEffect(() => {
    if (button.current) button.current.popoverTargetElement = menu.current;
  }, []);

  function onToggle() {
    const isOpen = menu.current?.matches(":popover-open") ?? false;
    setOpen(isOpen);
    setOutcome(undefined);
    if (!isOpen) return;
    place();
    menu.current?.querySelector("button")?.focus();
  }

  async function choose(action: Action, choice: Choice) {
    setOutcome({ kind: "busy", text: "Exporting…" });
    try {
      const notes = await perform(action, source, choice);
      const said = action === "copy" ? [`Copied as ${choice.label}.`, ...notes] : notes;
      if (said.length) setOutcome({ kind: "done", text: said.join(" ") });
      else menu.current?.hidePopover();
    } catch (error) {
      setOutcome({ kind: "error", text: reason(error) });
    }
  }

  return (
    <div class="export">
      <button ref={button} class="icon-button" title={title} aria-label={title}>
        <Icon name="export" />
      </button>
      <div
        ref={menu}
        class={`export-menu ${open ? "placed" : ""}`}
        popover="auto"
        role="dialog"
        aria-label={title}
        onToggle={onToggle}
      >
        <div class="export-choices" {...roving}>
          {CHOICES[source.what].map((choice) => (
            <div class="export-choice" key={choice.label}>
              <span>{choice.label}</span>
              {(["copy", "save"] as const).map((action) => (
                <button
                  key={action}
                  {...ENTRY}
                  aria-label={`${ACTIONS[action]} as ${choice.label}`}
                  onClick={() => void choose(action, choice)}
                >
                  {ACTIONS[action]}
                  {action === "save" && "…"}
                </button>
              ))}
            </div>
          ))}
        </div>
        <p class={`export-outcome ${outcome?.kind ?? ""}`} role="status">
          {outcome?.text}
        </p>
      </div>
    </div>
  );
}
