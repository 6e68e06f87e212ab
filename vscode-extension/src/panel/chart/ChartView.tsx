import type { ViewProps } from "../answer";
import { Section } from "../controls/Section";
import { CkyTable } from "./CkyTable";
import { EarleyColumns } from "./EarleyColumns";
import "./chart.css";

export function ChartView(props: ViewProps) {
  const { algorithm, chart, trees } = props.parse;
  const Chart = algorithm === "cky" ? CkyTable : EarleyColumns;
  const legend = trees.length > 0 && !chart.omitted && (
    <span class="legend">
      <span class="swatch" /> in this tree
    </span>
  );
  return (
    <Section id="chart" title={algorithm === "cky" ? "CKY table" : "Earley chart"} tools={legend}>
      {chart.omitted ? (
        <p class="remark">{chart.omitted}</p>
      ) : (
        <Chart key={props.sentence} {...props} />
      )}
    </Section>
  );
}
