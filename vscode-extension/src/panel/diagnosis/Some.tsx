import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

/** The first few of a list, and a button for the rest. */
export function Some({ most, children }: { most: number; children: ComponentChildren[] }) {
  const [all, setAll] = useState(false);
  if (all || children.length <= most + 1) return <>{children}</>;
  return (
    <>
      {children.slice(0, most)}
      <button class="link diagnosis-more" onClick={() => setAll(true)}>
        {children.length - most} more
      </button>
    </>
  );
}
