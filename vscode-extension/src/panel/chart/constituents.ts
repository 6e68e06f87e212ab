import type { Parse, Rule, Span } from "../../shared/protocol";
import { spanKey } from "../pointer";

/** The constituents of the tree on show, so that the chart can mark them. */
export class Constituents {
  private readonly rules = new Map<string, Rule | undefined>();
  private readonly categories = new Map<string, Set<string>>();

  constructor(parse: Parse) {
    for (const node of parse.trees[0]?.layout.nodes ?? []) {
      if (node.word) continue;
      const key = spanKey(node);
      const category = node.category ?? node.label;
      this.rules.set(`${key} ${category}`, parse.rules[node.rule ?? -1]);
      this.categories.set(key, (this.categories.get(key) ?? new Set<string>()).add(category));
    }
  }

  over(span: Span): string[] {
    return [...(this.categories.get(spanKey(span)) ?? [])];
  }

  /** The rule by which the tree makes `symbol` over `span`, if it does. */
  rule(span: Span, symbol: string): Rule | undefined {
    return this.rules.get(`${spanKey(span)} ${symbol}`);
  }
}
