/** A transformation's result in the diff editor, with the buttons that step through and apply it. */

import { posix } from "node:path";
import * as vscode from "vscode";

import type { Source } from "../shared/protocol";
import { toRange } from "./ranges";

const SCHEME = "syntagma-preview";
const APPLY = "syntagma.applyTransformation";
const DISCARD = "syntagma.discardTransformation";
const NEXT = "syntagma.nextPreview";
const PREVIOUS = "syntagma.previousPreview";
const WIDTH = 64;

interface Change {
  uri: string;
  edits: { range: Source["range"]; newText: string }[];
  before: string;
  after: string;
}

export interface Transformed {
  notes: string[];
  changes: Change[];
  stages?: { title: string; explanation: string; changes: Change[] }[];
}

/** One diff: a file at one stage. */
interface Page {
  title: string;
  remarks: string[];
  name: string;
  before: string;
  after: string;
}

const fileName = (uri: string) => posix.basename(vscode.Uri.parse(uri).path);

function pagesOf(label: string, { notes, changes, stages }: Transformed): Page[] {
  if (!stages) {
    return changes.map(({ uri, before, after }) => {
      return { title: label, remarks: notes, name: fileName(uri), before, after };
    });
  }
  const files = new Map(stages.flatMap((s) => s.changes).map(({ uri, before }) => [uri, before]));
  const textAt = (index: number, uri: string, original: string) =>
    stages[index]?.changes.find((change) => change.uri === uri)?.after ?? original;
  return stages.flatMap(({ title, explanation }, index) => {
    const all = [...files].map(([uri, original]) => ({
      title: `Stage ${index + 1} of ${stages.length}: ${title}`,
      remarks: [explanation, ...(index + 1 === stages.length ? notes : [])],
      name: fileName(uri),
      before: textAt(index - 1, uri, original),
      after: textAt(index, uri, original),
    }));
    const changed = all.filter(({ before, after }) => before !== after);
    if (changed.length) return changed;
    const idle = "This grammar has none, so nothing changes.";
    return all.slice(0, 1).map((page) => ({ ...page, remarks: [...page.remarks, idle] }));
  });
}

/** The remarks as comments. They head both sides, so that they are no part of the difference. */
function heading({ title, remarks }: Page): string {
  const line = new RegExp(`\\S.{0,${WIDTH}}(?=\\s|$)|\\S+`, "g");
  const lines = [title, ...remarks].flatMap((text) => text.match(line) ?? []);
  return `${lines.map((text) => `# ${text}\n`).join("")}\n`;
}

export class Preview implements vscode.Disposable {
  private pages: Page[] = [];
  private changes: Change[] = [];
  private index = 0;
  /** Part of each address, since the editor remembers the text of one that it has seen. */
  private serial = 0;
  private readonly registrations: vscode.Disposable;

  constructor() {
    this.registrations = vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: (uri) => this.text(uri),
      }),
      vscode.commands.registerCommand(APPLY, () => this.apply()),
      vscode.commands.registerCommand(DISCARD, () => this.close()),
      vscode.commands.registerCommand(NEXT, () => this.turnTo(this.index + 1)),
      vscode.commands.registerCommand(PREVIOUS, () => this.turnTo(this.index - 1)),
    );
  }

  dispose(): void {
    this.registrations.dispose();
  }

  async show(label: string, result: Transformed): Promise<void> {
    await this.close();
    if (!result.changes.length) {
      const message = "The grammar is in this form already.";
      const detail = result.notes.join("\n");
      void vscode.window.showInformationMessage(message, { modal: detail !== "", detail });
      return;
    }
    this.serial++;
    this.pages = pagesOf(label, result);
    this.changes = result.changes;
    await this.turnTo(0);
  }

  private text(uri: vscode.Uri): string {
    const [serial, index, side] = uri.query.split("-");
    const page = Number(serial) === this.serial ? this.pages[Number(index)] : undefined;
    if (!page) return "# This preview has expired.\n";
    return heading(page) + (side === "before" ? page.before : page.after);
  }

  private async turnTo(index: number): Promise<void> {
    const page = this.pages[index];
    if (!page) return;
    this.index = index;
    const stale = previewTabs();
    const address = (side: string) =>
      vscode.Uri.from({
        scheme: SCHEME,
        // This ending's language has a grammar's colours, but is not sent to the server.
        path: `/${page.name}.syntagma-preview`,
        query: `${this.serial}-${index}-${side}`,
      });
    await setContext("hasPrevious", index > 0);
    await setContext("hasNext", index + 1 < this.pages.length);
    const title = `${page.name}: ${page.title}`;
    await vscode.commands.executeCommand(
      "vscode.diff",
      address("before"),
      address("after"),
      title,
      {
        preview: false,
        selection: new vscode.Range(0, 0, 0, 0),
      },
    );
    await vscode.window.tabGroups.close(stale, true);
  }

  private async apply(): Promise<void> {
    const changes = this.changes;
    const edit = new vscode.WorkspaceEdit();
    const documents = await Promise.all(
      changes.map(({ uri }) => vscode.workspace.openTextDocument(vscode.Uri.parse(uri))),
    );
    const lines = (text: string) => text.replace(/\r\n?/g, "\n");
    const isCurrent = changes.every(({ before, edits }, index) => {
      const document = documents[index];
      if (!document || lines(document.getText()) !== lines(before)) return false;
      for (const { range, newText } of edits) {
        edit.replace(document.uri, toRange(range), newText);
      }
      return true;
    });
    const applied = isCurrent && changes.length > 0 && (await vscode.workspace.applyEdit(edit));
    await this.close();
    if (documents[0]) await vscode.window.showTextDocument(documents[0]);
    if (!applied) {
      void vscode.window.showWarningMessage(
        "Nothing was applied: the grammar has changed since this preview. Transform it again.",
      );
    }
  }

  private async close(): Promise<void> {
    this.pages = [];
    this.changes = [];
    await vscode.window.tabGroups.close(previewTabs());
  }
}

function previewTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(
      ({ input }) => input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME,
    );
}

function setContext(name: string, value: boolean): Thenable<unknown> {
  return vscode.commands.executeCommand("setContext", `syntagma.preview.${name}`, value);
}
