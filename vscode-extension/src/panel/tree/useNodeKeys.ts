import { useState } from "preact/hooks";

import type { TreeNode } from "../../shared/protocol";
import { type Entry, useRoving } from "../controls/roving";
import { relative } from "./relatives";

export const indexOf = (entry: EventTarget | null) => Number((entry as Entry).dataset.node);

/** The arrow keys for a tree of which only a part may be drawn. */
export function useNodeKeys(nodes: TreeNode[]) {
  const [focused, setFocused] = useState(0);
  const roving = useRoving((entries, current, key) => {
    const wanted = relative(nodes, indexOf(current), key);
    return entries.find((entry) => indexOf(entry) === wanted);
  });
  function onFocusIn(event: FocusEvent) {
    if (indexOf(event.target) >= 0) setFocused(indexOf(event.target));
    roving.onFocusIn(event);
  }
  return { focused, attributes: { ...roving, onFocusIn } };
}
