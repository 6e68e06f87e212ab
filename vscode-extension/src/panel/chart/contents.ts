import type { Shares } from "../../shared/commands/chart";
import type { Cell, Parse, Span } from "../../shared/protocol";
import { formatShare } from "../numbers";
import { spanKey } from "../pointer";
import { Constituents } from "./constituents";

/** What the chart shows: the categories that pass the filter, their shares, and the tree's. */
export class Contents {
  readonly tree: Constituents;
  private readonly shares = new Map<string, Record<string, number>>();
  private readonly ranked = new WeakMap<Cell, string[]>();

  constructor(
    readonly parse: Parse,
    /** Undefined while the chart is not shaded. */
    readonly shading: Shares | undefined,
    /** Undefined for all. */
    readonly categories: ReadonlySet<string> | undefined,
  ) {
    this.tree = new Constituents(parse);
    for (const cell of shading?.cells ?? []) this.shares.set(spanKey(cell), cell.shares);
  }

  keeps(category: string): boolean {
    return this.categories?.has(category) ?? true;
  }

  kept(cell: Cell): string[] {
    return this.categories ? cell.symbols.filter((symbol) => this.keeps(symbol)) : cell.symbols;
  }

  likeliestFirst(cell: Cell): string[] {
    let symbols = this.ranked.get(cell);
    if (!symbols) {
      const shares = new Map(Object.entries(this.shares.get(spanKey(cell)) ?? {}));
      symbols = this.kept(cell).toSorted((a, b) => (shares.get(b) ?? 0) - (shares.get(a) ?? 0));
      this.ranked.set(cell, symbols);
    }
    return symbols;
  }

  /** The tree's categories, and then the likeliest, up to `room` in all. */
  foremost(cell: Cell, room: number): string[] {
    const symbols = this.likeliestFirst(cell);
    let spare = room - symbols.filter((symbol) => this.tree.rule(cell, symbol)).length;
    return symbols.filter((symbol) => this.tree.rule(cell, symbol) ?? spare-- > 0);
  }

  /** Undefined where it is not known. Constituents over no words have none. */
  share(span: Span, symbol: string | undefined): number | undefined {
    if (!this.shading || symbol === undefined || span.start === span.end) return undefined;
    const shares = this.shares.get(spanKey(span));
    return shares && Object.hasOwn(shares, symbol) ? shares[symbol] : 0;
  }

  /** For a screen reader and the status line. */
  describe(span: Span, symbol: string): string {
    const share = this.share(span, symbol);
    if (share === undefined) return symbol;
    return `${symbol} ${share ? figure(share) : "(in no parse)"}`;
  }

  summary(cell: Cell): string {
    const shown = this.foremost(cell, 6);
    const more = this.likeliestFirst(cell).length - shown.length;
    const named = shown.map((symbol) => this.describe(cell, symbol)).join(", ");
    return more ? `${named} and ${more} more` : named;
  }

  /** What a screen reader says, which must not depend on any neighbour being drawn. */
  label(span: Span, what: string, inTree: boolean): string {
    const { start, end } = span;
    const { words } = this.parse;
    const text =
      end - start > 6 ? `${words[start]} … ${words[end - 1]}` : words.slice(start, end).join(" ");
    return `${start} to ${end}${text && `, ${text}`}: ${what}${inTree ? "; in this tree" : ""}`;
  }
}

/** A cycle can repeat a constituent in one parse, and then its share is an expected count. */
export function figure(share: number): string {
  if (share > 1) return `${Number(share.toPrecision(3))}×`;
  return share === 1 ? "100%" : share === 0 ? "0" : formatShare(share);
}

/** The class and the style of something that is shaded by `share`. */
export function shade(share: number | undefined) {
  return {
    name: share === undefined ? "" : share ? "shaded" : "unused",
    style: { "--share": Math.min(1, share ?? 0).toFixed(3) },
  };
}
