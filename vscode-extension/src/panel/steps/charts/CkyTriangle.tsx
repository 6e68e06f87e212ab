import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import type { Span } from "../../../shared/protocol";
import { ENTRY, useRoving } from "../../controls/roving";
import { directionOf } from "../../direction";
import { formatProbability } from "../../numbers";
import { pointing, spanKey } from "../../pointer";
import { watchSize } from "../../size";
import { spanText } from "../../spelling";
import type { StepViewProps } from "../view";
import { type CkyStep, entryKey, followBack, type Table, tableAt, type Way } from "./table";
import { useFollowing } from "./useFollowing";

interface Props extends StepViewProps<CkyStep> {
  table: Table;
  /** The entry whose back-pointers are followed down to the words. */
  traced: Way | undefined;
  trace: (way?: Way) => void;
  chosen: Span;
  choose: (cell: Span) => void;
  /** What stands under the triangle, and scrolls with it. */
  children: ComponentChildren;
}

/** A longer sentence's triangle grows with the columns that are filled. */
const WHOLE_TRIANGLE = 12;
const MOST_IN_CELL = 6;
/** A short run keeps room in each cell for what is to come, so that nothing moves. */
const SHORT_RUN = 500;

/** Each cell stands centred over its words, the longer spans higher up. */
export function CkyTriangle(props: Props) {
  const { words, step, steps, table, traced, trace, chosen, choose } = props;
  const scroller = useFollowing(step);
  const roving = useRoving();
  const known = steps.length;
  const final = useMemo(
    () => (known <= SHORT_RUN ? tableAt(steps, known) : undefined),
    [steps, known],
  );
  const length = words.length <= WHOLE_TRIANGLE ? words.length : Math.max(step.end, 1);

  const { start, end, split } = step;
  const halves: Span[] =
    split === null || step.entry
      ? step.sources
      : [
          { start, end: split },
          { start: split, end },
        ];
  const tree = traced ? followBack(table, traced) : [];
  const roles = new Map(tree.map(({ entry }) => [entryKey(entry), "traced"]));
  step.sources.forEach((source, second) =>
    roles.set(entryKey(source), second ? "second" : "source"),
  );
  if (step.entry) roles.set(entryKey(step.entry), "made");
  const involved = new Set([step, ...step.sources, ...tree.map(({ entry }) => entry)].map(spanKey));
  const links = traced
    ? tree.flatMap((way) => way.step.sources.map((to): Link => [way.entry, to, "traced"]))
    : halves.map((to, second): Link => [step, to, second ? "second" : "source"]);

  function cell(span: Span, gridArea: string) {
    const key = spanKey(span);
    const all = [...(table.cells.get(key)?.values() ?? [])].map(([way]) => way);
    const spare = MOST_IN_CELL + Number(all.length === MOST_IN_CELL + 1);
    const categories = all.filter(({ entry }) => entry.kind === "category");
    const listed = new Set(
      all.length > spare && categories.length ? categories.slice(0, spare) : all.slice(0, spare),
    );
    const shown = all.filter(
      (way) => listed.has(way) || (involved.has(key) && roles.has(entryKey(way.entry))),
    );
    const coming = [...(final?.cells.get(key)?.values() ?? [])].slice(all.length, MOST_IN_CELL);
    const half = halves.findIndex((each) => spanKey(each) === key);
    const role = key === spanKey(step) ? "current" : ["", "source", "second"][half + 1];
    const isAhead = span.end > end || (span.end === end && span.start < start);
    const name = span.start === span.end ? "empty" : spanText(span);
    return (
      <button
        key={key}
        class={`cky-cell ${role} ${isAhead ? "ahead" : all.length ? "" : "bare"}`}
        style={{ gridArea }}
        data-cell={key}
        dir="ltr"
        aria-label={`Cell ${name}: ${shown.map(({ entry }) => entry.label).join(", ") || "nothing"}`}
        aria-current={role === "current" ? "step" : undefined}
        aria-pressed={key === spanKey(chosen)}
        onClick={() => choose(span)}
        {...ENTRY}
        {...pointing(span)}
      >
        <span class="cky-span">{name}</span>
        {[...shown, ...coming.map(([way]) => way)].map((way, at) => (
          <span
            key={way.entry.label}
            class={`cky-entry ${at < shown.length ? (roles.get(entryKey(way.entry)) ?? "") : "future"}`}
            onMouseEnter={() => trace(way)}
            onMouseLeave={() => trace()}
          >
            <bdi class={`cky-label ${way.entry.kind}`}>{way.entry.label}</bdi>
            {way.entry.probability && (
              <span class="number">{formatProbability(way.entry.probability)}</span>
            )}
          </span>
        ))}
        {all.length > shown.length && (
          <span class="cky-span">{all.length - shown.length} more</span>
        )}
      </button>
    );
  }

  const cells = [];
  for (let right = 1; right <= length; right++) {
    for (let left = right - 1; left >= 0; left--) {
      const area = `${length + 1 - (right - left)} / ${left + right + 1} / auto / span 2`;
      cells.push(cell({ start: left, end: right }, area));
    }
  }
  const inWord = (position: number) =>
    step.sources.some((s) => s.kind === "word" && s.start <= position && position < s.end);

  return (
    <div ref={scroller} class="chart-steps-frame">
      <div
        class="cky-triangle"
        role="group"
        aria-label="Table"
        {...roving}
        dir={directionOf(words)}
        style={{ "--halves": 2 * length || 1 }}
      >
        {cells}
        {words.slice(0, length).map((word, position) => (
          <div
            key={position}
            class="chart-steps-base"
            style={{ gridArea: `${length + 1} / ${2 * position + 2} / auto / span 2` }}
          >
            <span class="chart-steps-post">{position}</span>
            <bdi class={`chart-steps-word ${inWord(position) ? "source" : ""}`}>{word}</bdi>
            {position === length - 1 && <span class="chart-steps-post last">{length}</span>}
          </div>
        ))}
        {table.cells.has("0-0") && cell({ start: 0, end: 0 }, `${length + 2} / 2 / auto / span 2`)}
        <Links links={links} />
      </div>
      {props.children}
    </div>
  );
}

type Link = [from: Span, to: Span, role: string];

/** Lines from cells down to their sources. The browser sizes the cells, so they are measured. */
function Links({ links }: { links: Link[] }) {
  const drawing = useRef<SVGSVGElement>(null);
  const drawn = links.filter(([from, to]) => to.start < to.end && spanKey(from) !== spanKey(to));
  useLayoutEffect(() => {
    const triangle = drawing.current?.parentElement;
    if (!triangle) return;
    const find = (span: Span) =>
      triangle.querySelector<HTMLElement>(`[data-cell="${spanKey(span)}"]`);
    const measure = () =>
      drawn.forEach(([from, to], position) => {
        const [upper, lower] = [find(from), find(to)];
        if (!upper || !lower) return;
        const centre = (box: HTMLElement) => box.offsetLeft + box.offsetWidth / 2;
        const side = Math.sign(centre(lower) - centre(upper));
        const path =
          `M${centre(upper) + (side * upper.offsetWidth) / 4} ${upper.offsetTop + upper.offsetHeight}` +
          `L${centre(lower) - (side * lower.offsetWidth) / 8} ${lower.offsetTop}`;
        drawing.current?.children[position]?.setAttribute("d", path);
      });
    return watchSize(triangle, measure);
  });
  return (
    <svg ref={drawing} class="cky-links" aria-hidden="true">
      {drawn.map(([, , role], position) => (
        <path key={position} class={role} />
      ))}
    </svg>
  );
}
