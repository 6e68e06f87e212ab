/** What the server says about a grammar's tests. */

import type { Source } from "../../shared/protocol";

type Range = Source["range"];

export interface Test {
  /** The same wherever the line moves in its file. */
  id: string;
  label: string;
  range: Range;
  /** Null until it has run. */
  status: "passed" | "failed" | "malformed" | "undecided" | null;
  summary?: string;
  message?: string;
  /** Both or neither: two trees, a node a line. */
  expected?: string;
  actual?: string;
}

export interface CoveredFile {
  uri: string;
  rules: { range: Range; tests: number }[];
  categories: { name: string; range: Range; tests: number }[];
}

export interface Report {
  grammar: string;
  passed: number;
  failed: number;
  files: { uri: string; tests: Test[] }[];
  coverage?: CoveredFile[];
}
