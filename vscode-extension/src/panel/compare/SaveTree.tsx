import { useState } from "preact/hooks";

import type { Comparison } from "../../shared/commands/compare";
import type { ViewProps } from "../answer";
import { type Outcome, request } from "../host";

interface Props {
  view: ViewProps;
  tree: Comparison["trees"][number];
  /** No other parse is left. */
  alone: boolean;
}

export function SaveTree({ view: { grammar, sentence, start }, tree, alone }: Props) {
  const [outcome, setOutcome] = useState<Outcome<"syntagma.saveTest">>();
  const test = { sentence, start, expect: "tree", tree: tree.bracketed } as const;
  return (
    <>
      <button
        class={`button save-tree ${alone ? "primary" : ""}`}
        title="Add a test that expects this tree"
        onClick={() => request(grammar.uri, "syntagma.saveTest", test, setOutcome)}
      >
        Save as test
      </button>
      {outcome && (
        <p class={`saved-tree ${"error" in outcome ? "error" : ""}`} role="status">
          {"error" in outcome ? outcome.error : outcome.result.message}
          {"result" in outcome && !tree.best && " It fails until this parse is the likeliest."}
        </p>
      )}
    </>
  );
}
