/** How the server has read each open grammar file. */

import * as vscode from "vscode";

export interface Status {
  uri: string;
  notation: string;
  /** The grammar, then its lexicons. */
  files: string[];
  /** False if this follows a change to anything but the document's own text. */
  edited: boolean;
}

const canonical = (uri: string) => vscode.Uri.parse(uri).toString();

export class Statuses {
  private readonly known = new Map<string, Status>();
  private readonly changed = new vscode.EventEmitter<Status | undefined>();
  readonly onDidChange = this.changed.event;

  of(uri: vscode.Uri): Status | undefined {
    return this.known.get(uri.toString());
  }

  /** The grammar that a file is, or is a lexicon of. */
  grammarOf(uri: vscode.Uri): vscode.Uri | undefined {
    const naming = () => [...this.known.values()].find((s) => s.files.includes(uri.toString()));
    const grammar = (this.of(uri) ?? naming())?.files[0];
    return grammar === undefined ? undefined : vscode.Uri.parse(grammar);
  }

  record(sent: Status): void {
    const status = { ...sent, uri: canonical(sent.uri), files: sent.files.map(canonical) };
    this.known.set(status.uri, status);
    this.changed.fire(status);
  }

  forget(uri: vscode.Uri): void {
    if (this.known.delete(uri.toString())) this.changed.fire(undefined);
  }

  clear(): void {
    this.known.clear();
    this.changed.fire(undefined);
  }
}
