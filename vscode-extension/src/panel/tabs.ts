/** The panel's tabs, from left to right, and the views on each. */

import type { ComponentChildren } from "preact";

import type { TabId } from "../shared/messages";
import { AmbiguityView } from "./ambiguity/AmbiguityView";
import type { GrammarViewProps, ViewProps } from "./answer";
import { ChartView } from "./chart/ChartView";
import { CompareView } from "./compare/CompareView";
import { DiagnosisView } from "./diagnosis/DiagnosisView";
import { GenerateView } from "./generation/GenerateView";
import { ProbabilitiesView } from "./probabilities/ProbabilitiesView";
import { StepsView } from "./steps/StepsView";
import { TreeView } from "./tree/TreeView";

interface Tab {
  id: TabId;
  title: string;
  /** For a narrow column. */
  short?: string;
  hint: string;
}

export interface SentenceTab extends Tab {
  /** From top to bottom. A view with nothing to show for a parse draws nothing. */
  views: ((props: ViewProps) => ComponentChildren)[];
  /** What appears once there is a sentence, as the subject of "appear here". */
  shows: string;
}

export interface GrammarTab extends Tab {
  View: (props: GrammarViewProps) => ComponentChildren;
}

export const PARSE_TAB: SentenceTab = {
  id: "parse",
  title: "Parse",
  hint: "The trees and the chart of a sentence, or why it has no parse",
  views: [DiagnosisView, TreeView, ChartView],
  shows: "Its trees and its chart",
};

export const SENTENCE_TABS: SentenceTab[] = [
  PARSE_TAB,
  {
    id: "steps",
    title: "Steps",
    hint: "A textbook algorithm at work on the sentence, one step at a time",
    views: [StepsView],
    shows: "The steps that each algorithm takes",
  },
  {
    id: "probabilities",
    title: "Probabilities",
    short: "Prob.",
    hint: "The parses from the likeliest down, and the surprisal of each word",
    views: [ProbabilitiesView],
    shows: "Its likeliest parses and the surprisal of its words",
  },
  {
    id: "compare",
    title: "Compare",
    hint: "Two parses of an ambiguous sentence, side by side",
    views: [CompareView],
    shows: "The differences between its parses",
  },
];

export const GRAMMAR_TABS: GrammarTab[] = [
  {
    id: "generate",
    title: "Generate",
    hint: "Sentences that the grammar accepts",
    View: GenerateView,
  },
  {
    id: "ambiguity",
    title: "Ambiguity",
    hint: "Search for a shortest sentence with two parses",
    View: AmbiguityView,
  },
];
