/** The command that writes a tree or a chart in another format, and what becomes of the result. */

import type { Question } from "../protocol";
import type { Look } from "./tree";

export type Subject = "tree" | "chart";
export type Format = "svg" | "forest" | "qtree" | "brackets" | "latex" | "markdown";

/** How the tree or the chart is being shown. */
export interface Shown extends Look {
  /** The rank of the tree. A chart marks that tree's constituents. */
  tree?: number | undefined;
  /** The categories that a chart is limited to. */
  categories?: readonly string[] | undefined;
}

export interface Exported {
  text: string;
  /** A file name, without its extension. */
  name: string;
  /** What the user must know to use the text, such as that it needs another TeX engine. */
  notes: string[];
}

/** What the panel hands to the host, which has the clipboard and the files. */
export type Delivery =
  | { action: "copy"; text: string }
  | { action: "save"; name: string; kind: string; data: string; encoding: "utf8" | "base64" };

declare module "../protocol" {
  interface Commands {
    "syntagma.export": {
      arguments: Question & Shown & { what: Subject; format: Format; standalone: boolean };
      result: Exported;
    };
  }
}
