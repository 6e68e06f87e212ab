import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Cell } from "../../shared/protocol";
import { questionOf, type ViewProps } from "../answer";
import { IconButton } from "../controls/Icon";
import { ENTRY, useRoving } from "../controls/roving";
import { request, reveal } from "../host";
import { formatWhole } from "../numbers";
import { useRequest } from "../useRequest";
import { CellShares } from "./CellShares";
import type { Choice } from "./choice";
import type { Contents } from "./contents";
import { ItemRow, SpanLabel } from "./Items";

/** One cell of a treebank grammar's chart holds thousands of items. */
const PAGE = 100;
const SEARCHABLE = 12;

interface Props {
  view: ViewProps;
  cell: Cell;
  contents: Contents;
  /** The click that opened the cell. There is none after a reload. */
  click: Choice | undefined;
  close: () => void;
}

/** The chosen cell's categories with their shares, and its items, the likeliest first. */
export function CellDetail({ view, cell, contents, click, close }: Props) {
  const roving = useRoving();
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState<string>();
  const only = picked !== undefined && contents.kept(cell).includes(picked) ? picked : undefined;
  const categories = only === undefined ? contents.categories && [...contents.categories] : [only];

  const filter = JSON.stringify([categories, search, view.grammar.revision]);
  const [page, setPage] = useState({ filter, offset: 0 });
  const offset = page.filter === filter ? page.offset : 0;
  const span: [number, number] = [cell.start, cell.end];
  const asked = { ...questionOf(view), span, order: "likeliest" as const };
  const wanted = { ...asked, categories, search, offset, limit: PAGE };
  const { reply } = useRequest(view.grammar, "syntagma.chartCell", wanted, search ? 80 : 0);
  const { details = [], rules = [], total = 0 } = reply?.result ?? {};

  const pane = useRef<HTMLElement>(null);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.scrollTo({ top: 0 });
    // Tab may have come here before the items did.
    if (document.activeElement === list.current) list.current?.querySelector("button")?.focus();
  }, [reply]);
  // The details take room from the chart, and must not hide their own cell.
  const arrived = reply !== undefined;
  useLayoutEffect(() => {
    const button = pane.current?.parentElement?.querySelector("[data-span][aria-pressed=true]");
    button?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [arrived]);

  // Once for each click: an edit must not pull the cursor back.
  const showRule = useRef<(symbol: string | undefined) => (() => void) | undefined>(null);
  showRule.current = (clicked) => {
    const symbols = contents.likeliestFirst(cell);
    const symbol = clicked ?? symbols.find((one) => contents.tree.rule(cell, one)) ?? symbols[0];
    if (symbol === undefined) return undefined;
    const inTree = contents.tree.rule(cell, symbol);
    if (inTree) {
      reveal(inTree);
      return undefined;
    }
    const first = { ...asked, categories: [symbol], limit: 1 };
    return request(view.grammar.uri, "syntagma.chartCell", first, (outcome) => {
      if ("result" in outcome) reveal(outcome.result.rules[0]);
    });
  };
  useEffect(() => click && showRule.current?.(click.symbol), [click]);

  const from = reply?.asked.offset ?? 0;
  return (
    <aside ref={pane} class="cell-detail" aria-label={`Cell ${cell.start} to ${cell.end}`}>
      <div ref={list} class="cell-rules" role="group" aria-label="Items" {...roving}>
        {details.map((item, index) => (
          <ItemRow
            key={index}
            rule={rules[item.rule]}
            entry={ENTRY}
            {...{ cell, item, contents }}
          />
        ))}
        {details.length === 0 && (
          <p class={reply?.error ? "remark error" : "remark"} role="status">
            {reply ? (reply.error ?? "No item matches.") : "Loading…"}
          </p>
        )}
      </div>
      <CellShares {...{ cell, contents, only }} onPick={setPicked} />
      <header>
        <h3>
          <SpanLabel cell={cell} />
          <bdi>{view.parse.words.slice(cell.start, cell.end).join(" ") || "no words"}</bdi>
        </h3>
        {details[0]?.inner && (
          <span class="more caption">{details[0].forward ? "forward" : "inner"} probabilities</span>
        )}
        {(total > SEARCHABLE || reply?.asked.search !== "" || search) && reply && (
          <input
            type="text"
            class="chart-filter"
            aria-label="Search the cell's items"
            placeholder="Search items"
            spellcheck={false}
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
        {total > PAGE && (
          <span class="item-pages">
            <IconButton
              icon="left"
              label="Previous items"
              disabled={offset === 0}
              onClick={() => setPage({ filter, offset: offset - PAGE })}
            />
            <span class="number" role="status">
              {formatWhole(from + 1)}–{formatWhole(from + details.length)} of {formatWhole(total)}
            </span>
            <IconButton
              icon="right"
              label="Next items"
              disabled={offset + PAGE >= total}
              onClick={() => setPage({ filter, offset: offset + PAGE })}
            />
          </span>
        )}
        <IconButton icon="cross" label="Close" shortcut="Escape" onClick={close} />
      </header>
    </aside>
  );
}
