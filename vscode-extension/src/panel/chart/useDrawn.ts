import type { JSX } from "preact";
import { useRef } from "preact/hooks";

/**
 * Hands back the element that an entry had in the last drawing of the same `layout`, which Preact
 * then skips. An entry that is `active`, by the cursor or a choice, is always drawn anew.
 */
export function useDrawn(layout: object) {
  const last = useRef({ layout, elements: new Map<string, JSX.Element>() });
  const earlier = last.current.layout === layout ? last.current.elements : undefined;
  const elements = new Map<string, JSX.Element>();
  last.current = { layout, elements };
  return (key: string, active: boolean, draw: () => JSX.Element): JSX.Element => {
    if (active) return draw();
    const element = earlier?.get(key) ?? draw();
    elements.set(key, element);
    return element;
  };
}
