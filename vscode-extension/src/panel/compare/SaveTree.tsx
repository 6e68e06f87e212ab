import type { Comparison } from "../../shared/commands/compare";
import type { ViewProps } from "../answer";
import { SavedNote } from "../sentence/SavedNote";
import { useSaveTest } from "../sentence/useSaveTest";

interface Props {
  view: ViewProps;
  tree: Comparison["trees"][number];
  /** No other parse is left. */
  alone: boolean;
}

export function SaveTree({ view: { grammar, sentence, start, exact }, tree, alone }: Props) {
  const [saved, save] = useSaveTest(grammar.uri);
  const caveat = saved?.failed || tree.best ? "" : " It fails until this parse is the likeliest.";
  return (
    <>
      <button
        class={`button save-tree ${alone ? "primary" : ""}`}
        title="Add a test that expects this tree"
        onClick={() => save({ sentence, start, exact, expect: "tree", tree: tree.bracketed })}
      >
        Save tree as test
      </button>
      {saved && <SavedNote saved={{ ...saved, message: saved.message + caveat }} />}
    </>
  );
}
