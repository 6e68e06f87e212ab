/** Where Earley's items go: a column for each position, holding those that end there. */

import type { Cell, Item } from "../../shared/protocol";
import { spanKey } from "../pointer";
import type { Contents } from "./contents";
import { greatest, measurer, offsets, SYMBOL_FONT, WORD_FONT } from "./measure";
import type { Entries } from "./useCursor";

/** An item, or in a large chart a whole cell. */
export interface Row {
  key: string;
  cell: Cell;
  item?: Item;
  index: number;
}

export const ROW = 20;
export const HEADING = 31;
const [NARROWEST, FOLDED, WIDEST] = [90, 220, 480];
const FIGURE = 50;
const PAGE = 10;

export class Columns implements Entries<Row> {
  readonly byKey = new Map<string, Row>();
  readonly first: Row | undefined;
  readonly rows: Row[][];
  readonly edges: number[];
  readonly height: number;
  /** Whether shares are written beside the categories. */
  readonly figures: boolean;

  constructor(contents: Contents) {
    const { words, chart, count } = contents.parse;
    this.figures = count !== "1" && contents.shading !== undefined;
    this.rows = Array.from({ length: words.length + 1 }, (): Row[] => []);
    // In the order the algorithm works: what was scanned, what that completes, then predictions.
    const order = ({ start, end }: Cell) => (start === end ? words.length + 1 : end - start);
    for (const cell of chart.cells.toSorted((a, b) => order(a) - order(b))) {
      const column = this.rows[cell.end] ?? [];
      const add = (key: string, item?: Item) => {
        const row = { key, cell, index: column.length, ...(item && { item }) };
        column.push(row);
        this.byKey.set(key, row);
      };
      if (cell.details) {
        cell.details.forEach((item, index) => {
          if (contents.keeps(item.lhs)) add(`${spanKey(cell)} ${index}`, item);
        });
      } else if (!contents.categories || cell.start === cell.end || contents.kept(cell).length) {
        add(spanKey(cell));
      }
    }
    this.first = this.rows.find((column) => column.length)?.[0];
    this.height = HEADING + Math.max(1, ...this.rows.map(({ length }) => length)) * ROW + 8;

    const [word, bold, plain] = [measurer(WORD_FONT), measurer(SYMBOL_FONT), measurer("12px")];
    const width = ({ cell, item }: Row) => {
      if (!item) return FOLDED;
      const figure = this.figures && item.dot === item.rhs.length ? FIGURE + plain(item.lhs) : 0;
      const right = item.rhs.reduce((sum, symbol) => sum + plain(` ${symbol}`), 0);
      return plain(`${cell.end}–${cell.end} →  •complete`) + bold(item.lhs) + right + figure + 32;
    };
    const widths = this.rows.map((column, end) =>
      Math.min(
        WIDEST,
        Math.max(NARROWEST, word(words[end - 1] ?? "") + 64, greatest(column, width)),
      ),
    );
    this.edges = offsets(widths, 6);
  }

  step(from: Row, key: string): Row | undefined {
    const { end } = from.cell;
    if (key === "Home") return this.first;
    if (key === "End") return this.rows.findLast((column) => column.length)?.at(-1);
    const filled = (column: Row[]) => column.length > 0;
    let [column, index] = [this.rows[end], from.index];
    if (key === "ArrowLeft") column = this.rows.slice(0, end).findLast(filled);
    else if (key === "ArrowRight") column = this.rows.slice(end + 1).find(filled);
    else index += (key.endsWith("Up") ? -1 : 1) * (key.startsWith("Page") ? PAGE : 1);
    return column?.[Math.max(0, Math.min(index, column.length - 1))];
  }
}
