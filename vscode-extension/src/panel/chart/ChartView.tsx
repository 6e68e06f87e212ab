import type { ViewProps } from "../answer";
import { Section } from "../controls/Section";
import { formatCount } from "../numbers";
import { CkyTable } from "./CkyTable";
import { EarleyColumns } from "./EarleyColumns";
import "./chart.css";

/** Drawing more would hold up the panel for seconds. Any sentence of 100 words fits. */
const MOST_CELLS = 5200;

export function ChartView(props: ViewProps) {
  const { algorithm, chart, trees } = props.parse;
  const Chart = algorithm === "cky" ? CkyTable : EarleyColumns;
  const omitted =
    chart.omitted ??
    (chart.cells.length > MOST_CELLS
      ? `The chart has ${formatCount(String(chart.cells.length))} cells, too many to draw. "syntagma parse --chart" prints it.`
      : undefined);
  const legend = trees.length > 0 && !omitted && (
    <span class="legend">
      <span class="swatch" /> in this tree
    </span>
  );
  return (
    <Section id="chart" title={algorithm === "cky" ? "CKY table" : "Earley chart"} tools={legend}>
      {omitted ? <p class="remark">{omitted}</p> : <Chart key={props.sentence} {...props} />}
    </Section>
  );
}
