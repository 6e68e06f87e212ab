import type { Parse, Tree } from "../../shared/protocol";
import { formatProbability, formatShare } from "../numbers";

export function TreeProbability({ parse, tree }: { parse: Parse; tree: Tree }) {
  if (!tree.probability) return null;
  const [part, whole] = [tree.log_probability, parse.log_probability];
  const share =
    part !== null && whole !== null && parse.count !== "1" ? Math.exp(part - whole) : null;
  return (
    <div class="tree-probability">
      <span title="This tree's probability">
        <i>p</i> = <span class="number">{formatProbability(tree.probability)}</span>
      </span>
      {share !== null && (
        <span class="share" title="Its share of the sentence's probability">
          <span class="gauge">
            <span style={{ width: `${share * 100}%` }} />
          </span>
          {formatShare(share)}
        </span>
      )}
    </div>
  );
}
