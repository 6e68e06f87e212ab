import type { Cell, Item, Rule } from "../../shared/protocol";
import type { ViewProps } from "../answer";
import { useRequest } from "../useRequest";

export interface CellItems {
  /** Undefined until they arrive. */
  items: Item[] | undefined;
  rules: Rule[];
  error?: string | undefined;
}

/** A cell's items: from the parse if it carries them, else fetched. */
export function useItems(
  { grammar, sentence, algorithm, start, parse }: ViewProps,
  cell: Cell,
): CellItems {
  const { chart } = parse;
  const { reply } = useRequest(
    grammar,
    "syntagma.chartCell",
    chart.complete ? null : { sentence, algorithm, start, span: [cell.start, cell.end] },
  );
  if (chart.complete) return { items: cell.details ?? [], rules: parse.rules };
  return { items: reply?.result?.details, rules: reply?.result?.rules ?? [], error: reply?.error };
}
