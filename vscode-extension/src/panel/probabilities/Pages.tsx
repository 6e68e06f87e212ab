import { IconButton } from "../controls/Icon";
import { formatWhole } from "../numbers";

interface Props {
  what: string;
  first: number;
  length: number;
  size: number;
  more: boolean;
  onTurn: (first: number) => void;
}

export function Pages({ what, first, length, size, more, onTurn }: Props) {
  return (
    <div class="pages">
      <IconButton
        icon="left"
        label={`Earlier ${what}`}
        disabled={first === 0}
        onClick={() => onTurn(first - size)}
      />
      <span class="number" aria-live="polite">
        {formatWhole(first + 1)}–{formatWhole(first + length)}
      </span>
      <IconButton
        icon="right"
        label={`Later ${what}`}
        disabled={!more}
        onClick={() => onTurn(first + size)}
      />
    </div>
  );
}
