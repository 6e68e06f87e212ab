import type { ComponentChildren } from "preact";

import { Icon } from "./Icon";

interface Props {
  kind: "empty" | "busy" | "error";
  title: string;
  children?: ComponentChildren;
}

export function Placeholder({ kind, title, children }: Props) {
  return (
    <div class={`placeholder ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <Icon name={kind === "error" ? "alert" : "tree"} />
      <h2>{title}</h2>
      {children && <p>{children}</p>}
    </div>
  );
}
