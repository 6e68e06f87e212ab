import type { ComponentChildren } from "preact";

import { prefer, preferences } from "../preferences";
import { useStore } from "../store";
import { Icon } from "./Icon";

interface Props {
  id: string;
  title: string;
  /** Until the user opens it. */
  closed?: boolean;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of a view: a heading that folds it away, and its tools. */
export function Section({ id, title, closed, tools, children }: Props) {
  const { collapsed } = useStore(preferences);
  const open = !(collapsed[id] ?? closed);
  return (
    <section class={`section ${id}-section ${open ? "open" : ""}`} aria-label={title}>
      <header>
        <h2>
          <button
            aria-expanded={open}
            onClick={() => prefer({ collapsed: { ...collapsed, [id]: open } })}
          >
            <Icon name={open ? "down" : "right"} />
            {title}
          </button>
        </h2>
        {open && tools}
      </header>
      {open && children}
    </section>
  );
}
