import { IconButton } from "../controls/Icon";
import { formatCount, formatWhole } from "../numbers";

interface Props {
  /** Page Up and Page Down do something else here. */
  keyless?: boolean;
  noun?: "parse" | "tree";
  rank: number;
  count: string;
  canTurn: (pages: number) => boolean;
  onTurn: (pages: number) => void;
}

export function Pager({ keyless, noun = "parse", rank, count, canTurn, onTurn }: Props) {
  return (
    <div class="pager">
      <IconButton
        icon="left"
        label={`Previous ${noun}`}
        shortcut={keyless ? undefined : "Page Up"}
        disabled={!canTurn(-1)}
        onClick={() => onTurn(-1)}
      />
      <span class="page" aria-live="polite">
        {noun} {formatWhole(rank + 1)} of {formatCount(count)}
      </span>
      <IconButton
        icon="right"
        label={`Next ${noun}`}
        shortcut={keyless ? undefined : "Page Down"}
        disabled={!canTurn(1)}
        onClick={() => onTurn(1)}
      />
    </div>
  );
}
