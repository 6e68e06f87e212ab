import type { Parse } from "../../shared/protocol";
import { Icon } from "../controls/Icon";
import { formatCount, formatProbability } from "../numbers";

/** Always on the page, since a screen reader announces only changes to a region that it knows. */
export function Outcome({ parse }: { parse: Parse | undefined }) {
  return (
    <div class="outcome" role="status">
      {parse && (
        <strong
          class={parse.accepted ? "accepted" : "rejected"}
          title={parse.accepted ? parse.count : undefined}
        >
          <Icon name={parse.accepted ? "check" : "cross"} />
          <span>{parse.accepted ? describeCount(parse.count) : "No parse"}</span>
        </strong>
      )}
      {parse?.accepted && parse.probability && (
        <span class="sentence-probability" title="The sum over all its parses">
          <span>sentence probability </span>
          <i aria-hidden="true" data-short={parse.probability === "diverges" ? "p " : "p = "} />
          <span class="number">{formatProbability(parse.probability)}</span>
        </span>
      )}
    </div>
  );
}

function describeCount(count: string): string {
  if (count === "infinite") return "Infinitely many parses";
  return count === "1" ? "1 parse" : `${formatCount(count)} parses`;
}
