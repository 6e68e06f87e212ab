import type { Span } from "../../shared/protocol";
import type { Contents } from "./contents";

/** The cell whose details are open, and the category in it that was clicked. */
export interface Choice extends Span {
  symbol?: string | undefined;
}

export interface ChartProps {
  contents: Contents;
  /** The chosen cell's `spanKey`. */
  chosen: string | undefined;
  onChoose: (choice: Choice) => void;
}

export function choiceOf({ start, end }: Span, { target }: MouseEvent): Choice {
  const symbol = (target as HTMLElement).closest<HTMLElement>("[data-symbol]")?.dataset.symbol;
  return { start, end, symbol };
}
