import { useMemo, useRef, useState } from "preact/hooks";

import type { Chart } from "../../shared/protocol";
import { questionOf, type ViewProps } from "../answer";
import { Section } from "../controls/Section";
import { ExportMenu } from "../export/ExportMenu";
import { spanKey } from "../pointer";
import { useKept } from "../useKept";
import { CellDetail } from "./CellDetail";
import type { Choice } from "./choice";
import { CkyTable } from "./CkyTable";
import { Contents } from "./contents";
import { EarleyColumns } from "./EarleyColumns";
import { namedCategories } from "./filter";
import { Legend } from "./Legend";
import { useShares } from "./useShares";
import "./chart.css";
import "./cells.css";
import "./detail.css";

export function ChartView(view: ViewProps) {
  const { grammar, parse } = view;
  const { algorithm, chart } = parse;
  const [shaded, setShaded] = useKept("chart.shaded", true);
  const [filter, setFilter] = useKept("chart.filter", "", grammar.uri);
  const subject = JSON.stringify([grammar.uri, questionOf(view), algorithm]);
  const [chosen, setChosen] = useKept<string | null>("chart.cell", null, subject);
  const [click, setClick] = useState<Choice>();

  const { shares, omitted } = useShares(view, shaded);
  const shading = shaded && !omitted ? shares : undefined;
  const known = useMemo(() => categoriesOf(chart), [chart]);
  const categories = useMemo(() => namedCategories(filter, known), [filter, known]);
  const contents = useMemo(
    () => new Contents(parse, shading, categories),
    [parse, shading, categories],
  );
  const cell = useMemo(() => chart.cells.find((one) => spanKey(one) === chosen), [chart, chosen]);

  const body = useRef<HTMLDivElement>(null);
  function close() {
    const find = (selector: string) => body.current?.querySelector<HTMLElement>(selector);
    (find("[data-span][aria-pressed=true]") ?? find("[data-key][tabindex='0']"))?.focus();
    setChosen(null);
  }
  function choose(choice: Choice) {
    setChosen(spanKey(choice));
    setClick(choice);
  }

  const tools = !chart.omitted && (
    <div class="chart-tools">
      <Legend {...{ parse, shares, omitted, shaded, setShaded }} />
      <span class="chart-actions">
        <input
          type="text"
          class="chart-filter"
          aria-label="Filter by category"
          placeholder="Filter categories"
          title="Categories or their beginnings, such as NP VP"
          spellcheck={false}
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
          onKeyDown={({ key }) => key === "Escape" && setFilter("")}
        />
        <ExportMenu
          what="chart"
          view={view}
          shown={{ tree: view.rank, ...(categories && { categories: [...categories] }) }}
        />
      </span>
    </div>
  );
  const Drawing = algorithm === "cky" ? CkyTable : EarleyColumns;
  const missing = [...(categories ?? [])].filter((name) => !known.has(name));
  return (
    <Section id="chart" title={algorithm === "cky" ? "CKY table" : "Earley chart"} tools={tools}>
      {chart.omitted ? (
        <p class="remark">{chart.omitted}</p>
      ) : (
        <div ref={body} class="chart" onKeyDown={({ key }) => key === "Escape" && cell && close()}>
          {missing.length > 0 && (
            <p class="remark" role="status">
              No <bdi>{missing.join(" or ")}</bdi> was found in this sentence.
            </p>
          )}
          <Drawing
            key={subject}
            contents={contents}
            chosen={chosen ?? undefined}
            onChoose={choose}
          />
          {cell && <CellDetail key={chosen} {...{ view, cell, contents, click, close }} />}
        </div>
      )}
    </Section>
  );
}

function categoriesOf({ cells }: Chart): Set<string> {
  const found = new Set<string>();
  for (const { symbols, details = [] } of cells) {
    for (const symbol of symbols) found.add(symbol);
    for (const { lhs } of details) found.add(lhs);
  }
  return found;
}
