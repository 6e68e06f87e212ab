import { IconButton } from "../controls/Icon";
import { formatCount } from "../numbers";

interface Props {
  rank: number;
  count: string;
  canTurn: (pages: number) => boolean;
  onTurn: (pages: number) => void;
}

export function Pager({ rank, count, canTurn, onTurn }: Props) {
  return (
    <div class="pager">
      <IconButton
        icon="left"
        label="Previous parse"
        shortcut="Page Up"
        disabled={!canTurn(-1)}
        onClick={() => onTurn(-1)}
      />
      <span class="page" aria-live="polite">
        parse {formatCount(String(rank + 1))} of {formatCount(count)}
      </span>
      <IconButton
        icon="right"
        label="Next parse"
        shortcut="Page Down"
        disabled={!canTurn(1)}
        onClick={() => onTurn(1)}
      />
    </div>
  );
}
