import type { Parse } from "../../shared/protocol";
import { Icon } from "../controls/Icon";
import { describeParses, formatProbability } from "../numbers";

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
          <span>{parse.accepted ? describeParses(parse.count) : "No parse"}</span>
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
