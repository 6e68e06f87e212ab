/** What the host and the panel say to each other. */

import type { Delivery } from "./commands/export";
import type { TreebankNews, TreebankWish } from "./commands/treebank";
import type { AlgorithmChoice, Command, Source } from "./protocol";

export interface Grammar {
  uri: string;
  name: string;
  /** Rises whenever earlier answers may no longer hold: an edit, a setting, a new server. */
  revision: number;
}

/** The part of the panel's saved state that the host needs to restore it. */
export interface SavedState {
  grammarUri?: string;
}

/** What Parse Sentence was run on. With no sentence, the panel keeps its own. */
export interface Asked {
  sentence: string | undefined;
  start: string | undefined;
  exact: boolean;
}

export type TabId = "parse" | "steps" | "probabilities" | "compare" | "generate" | "ambiguity";

export type HostMessage =
  | TreebankNews
  | { type: "grammar"; grammar: Grammar; algorithm: AlgorithmChoice }
  | ({ type: "ask"; uri: string } & Asked)
  | { type: "show"; tab: TabId }
  | { type: "result"; id: number; result: unknown }
  | { type: "failure"; id: number; message: string };

export type PanelMessage =
  | TreebankWish
  | { type: "ready" }
  | { type: "request"; id: number; uri: string; command: Command; arguments: object }
  | { type: "cancel"; id: number }
  | { type: "export"; delivery: Delivery }
  | { type: "light"; source: Source | null }
  | { type: "reveal"; source: Source };
