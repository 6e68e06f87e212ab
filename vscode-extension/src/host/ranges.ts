import * as vscode from "vscode";

import type { Source } from "../shared/protocol";

/** The server's range as the editor's. */
export function toRange({ start, end }: Source["range"]): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
