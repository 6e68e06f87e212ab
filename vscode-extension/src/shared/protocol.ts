/** The server's commands and replies, as docs/server.md describes them. */

export type Algorithm = "earley" | "cky";
export type AlgorithmChoice = Algorithm | "auto";

/** Word positions are fence posts from 0. */
export interface Span {
  start: number;
  end: number;
}

interface Position {
  line: number;
  character: number;
}

export interface Source {
  uri: string;
  range: { start: Position; end: Position };
}

export interface Rule {
  text: string;
  probability: string | null;
  source: Source | null;
}

/** `x` is the label's centre and `y` its baseline. `rule` indexes the reply's `rules`. */
export interface TreeNode extends Span {
  label: string;
  /** The grammar's name for it, where that is not the label: NP^S in a learned grammar. */
  category?: string;
  word: boolean;
  parent: number | null;
  x: number;
  y: number;
  width: number;
  /** Where the branch to this word turns straight down, to miss other labels. */
  bend: number | null;
  rule: number | null;
}

export interface Layout {
  width: number;
  height: number;
  font_size: number;
  nodes: TreeNode[];
}

export interface Tree {
  bracketed: string;
  log_probability: number | null;
  probability: string | null;
  rank: number;
  layout: Layout;
}

export interface Item {
  lhs: string;
  rhs: string[];
  dot: number;
  operation: "predict" | "scan" | "complete";
  rule: number;
  forward?: string | null;
  inner?: string | null;
}

export interface Cell extends Span {
  symbols: string[];
  /** Absent from a chart that is not `complete`; `syntagma.chartCell` gives them. */
  details?: Item[];
}

export interface Chart {
  complete: boolean;
  omitted?: string;
  cells: Cell[];
}

export interface Failure {
  position: number;
  expected: string[];
  unknown_words: string[];
  message: string;
}

export interface Parse {
  words: string[];
  accepted: boolean;
  /** Digits, or "infinite". */
  count: string;
  log_probability: number | null;
  probability: string | null;
  algorithm: Algorithm;
  start: string;
  notes: string[];
  rules: Rule[];
  trees: Tree[];
  chart: Chart;
  failure: Failure | null;
}

export interface Question {
  sentence: string;
  algorithm: AlgorithmChoice;
  /** The category to parse from, if not the grammar's start symbol. */
  start?: string | undefined;
  /** Whether words are matched just as they are typed. */
  exact?: boolean | undefined;
}

/**
 * What the panel may ask; the files in commands/ add to it. The host adds the grammar's `uri` to
 * the arguments.
 */
export interface Commands {
  "syntagma.parse": {
    arguments: Question & { tree: number };
    result: Parse;
  };
  "syntagma.chartCell": {
    arguments: Question & {
      span: [number, number];
      categories?: string[] | undefined;
      search?: string;
      order?: "chart" | "likeliest";
      offset?: number;
      limit?: number;
    };
    result: Cell & { rules: Rule[]; total: number };
  };
  "syntagma.suggestSentence": {
    arguments: Record<string, never>;
    result: { sentence: string | null; exact: boolean };
  };
}

export type Command = keyof Commands;
