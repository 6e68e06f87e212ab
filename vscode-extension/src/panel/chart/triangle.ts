/** Where CKY's cells go: each centred over its words, the longer spans higher up. */

import type { Cell, Span } from "../../shared/protocol";
import { spanKey } from "../pointer";
import type { Contents } from "./contents";
import { greatest, measurer, offsets, SYMBOL_FONT, WORD_FONT } from "./measure";
import type { Entries } from "./useCursor";
import { type Viewport, within } from "./useViewport";

export interface Placed {
  key: string;
  cell: Cell;
}

const [MARGIN, TIGHT_MARGIN] = [14, 8];
const GAP = 3;
const LINE = 16;
const FRAME = 6;
const [NARROWEST, WIDEST] = [56, 190];
const [FIGURE, COUNT] = [33, 25];
const MOST_LINES = 6;
const PAGE = 10;

export class Triangle implements Entries<Placed> {
  readonly byKey = new Map<string, Placed>();
  readonly first: Placed | undefined;
  /** How many categories a cell names, unless the tree has more there. */
  readonly room: number;
  /** Whether shares are written beside the categories. */
  readonly figures: boolean;
  /** Whether it gives up its spare room, so as to fit its frame. */
  readonly tight: boolean;
  readonly pitch: number;
  readonly width: number;
  readonly height: number;
  private readonly margin: number;
  private readonly length: number;
  /** From the top, and each from the start of the sentence. */
  private readonly rows: Placed[][];
  private readonly tops: number[];

  constructor(contents: Contents, frame: number) {
    const { words, chart, count } = contents.parse;
    this.length = words.length;
    this.rows = Array.from({ length: this.length + 1 }, (): Placed[] => []);
    const symbols = new Set<string>();
    let fullest = 0;
    for (const cell of chart.cells) {
      const kept = contents.kept(cell);
      if (!kept.length) continue;
      const placed = { key: spanKey(cell), cell };
      this.byKey.set(placed.key, placed);
      this.rows[this.row(cell)]?.push(placed);
      fullest = Math.max(fullest, kept.length);
      for (const symbol of kept) symbols.add(symbol);
    }
    for (const row of this.rows) row.sort((a, b) => a.cell.start - b.cell.start);
    this.first = this.rows.findLast((row) => row.length)?.[0];
    this.room = fullest <= MOST_LINES ? MOST_LINES : this.length <= 12 ? 2 : 1;

    const lines = ({ cell }: Placed) => {
      const used = contents.tree.over(cell).filter((symbol) => contents.keeps(symbol));
      return Math.max(used.length, Math.min(this.room, contents.kept(cell).length));
    };
    const heights = this.rows.map((row, index) =>
      index === this.length && !row.length
        ? 0
        : Math.max(1, greatest(row, lines)) * LINE + FRAME + GAP,
    );
    this.tops = offsets(heights, GAP);
    this.height = this.tops.at(-1) ?? 0;

    // Among a treebank's categories, a rare long name is cut short so that all cells stay narrow.
    const crowded = fullest > this.room;
    const names = [...symbols].map(measurer(SYMBOL_FONT)).sort((a, b) => a - b);
    const name = names[Math.floor((names.length - 1) * (crowded ? 0.85 : 1))] ?? 0;
    const symbol = name + (crowded ? COUNT : 0);
    const figure = count !== "1" && contents.shading !== undefined ? FIGURE : 0;
    const word = greatest(words, measurer(WORD_FONT));
    const columns = Math.max(1, this.length);
    const roomy = Math.min(WIDEST, Math.max(NARROWEST, symbol + figure + 16, word + 28));
    const fitting = Math.min(roomy, Math.floor((frame - 2 * TIGHT_MARGIN) / columns));
    this.tight =
      columns * roomy + 2 * MARGIN > frame && fitting >= Math.max(symbol + 14, word + 10);
    this.pitch = this.tight ? fitting : roomy;
    this.figures = figure > 0 && (!this.tight || fitting >= symbol + figure + 14);
    this.margin = this.tight ? TIGHT_MARGIN : MARGIN;
    this.width = columns * this.pitch + 2 * this.margin;
  }

  private row({ start, end }: Span): number {
    return this.length - (end - start);
  }

  /** Where the word after this position begins. */
  post(position: number): number {
    return this.margin + position * this.pitch;
  }

  box(span: Span) {
    const row = this.row(span);
    const [top = 0, bottom = 0] = this.tops.slice(row, row + 2);
    const inset = this.post(Math.max(0, (span.start + span.end - 1) / 2)) + GAP / 2;
    return { insetInlineStart: inset, top, width: this.pitch - GAP, height: bottom - top - GAP };
  }

  /** The starts of the spans of `size` words that are in view. */
  starts(size: number, { left, right }: Viewport): number[] {
    const at = (x: number) => Math.floor((x - this.post((size - 1) / 2)) / this.pitch);
    const [first, last] = [Math.max(0, at(left)), Math.min(this.length - size, at(right))];
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
  }

  /** The spans in view, filled or not, with `also` wherever it is. In reading order. */
  spans(viewport: Viewport, also: Span | undefined): Span[] {
    const spans = within(this.tops, viewport.top, viewport.bottom).flatMap((row) => {
      const size = this.length - row;
      if (size === 0) return this.rows[row]?.map(({ cell }) => cell) ?? [];
      return this.starts(size, viewport).map((start) => ({ start, end: start + size }));
    });
    if (also && !spans.some((span) => spanKey(span) === spanKey(also))) spans.push(also);
    return spans.sort((a, b) => this.row(b) - this.row(a) || a.start - b.start);
  }

  step(from: Placed, key: string): Placed | undefined {
    const at = this.row(from.cell);
    const row = this.rows[at] ?? [];
    if (key === "Home") return this.first;
    if (key === "End") return this.rows.find((one) => one.length)?.at(-1);
    if (key === "ArrowLeft") return row[row.indexOf(from) - 1];
    if (key === "ArrowRight") return row[row.indexOf(from) + 1];
    const ahead = key.endsWith("Up") ? this.rows.slice(0, at).reverse() : this.rows.slice(at + 1);
    const filled = ahead.filter((one) => one.length).slice(0, key.startsWith("Page") ? PAGE : 1);
    // Of two as near, the one with the same start, so that Down undoes Up.
    const distance = ({ cell }: Placed) =>
      Math.abs(cell.start + cell.end - from.cell.start - from.cell.end) +
      (cell.start === from.cell.start ? 0 : 0.5);
    return filled.at(-1)?.reduce((best, one) => (distance(one) < distance(best) ? one : best));
  }
}
