/** The notation in the status bar, and the list from which to declare another. */

import { posix } from "node:path";
import * as vscode from "vscode";

import type { Source } from "../shared/protocol";
import { isGrammar } from "./language";
import type { Services } from "./panel";
import { toRange } from "./ranges";

const COMMAND = "syntagma.selectNotation";

interface Notations {
  version: number;
  choices: {
    notation: string | null;
    example: string | null;
    edits: { range: Source["range"]; newText: string }[];
  }[];
}

export function registerNotation({ server, files }: Services): vscode.Disposable {
  const { statuses } = server;
  const item = vscode.window.createStatusBarItem("notation", vscode.StatusBarAlignment.Right, 100);
  item.name = "Grammar Notation";
  item.command = COMMAND;

  function show(): void {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && isGrammar(document) && statuses.of(document.uri);
    if (!status) {
      item.hide();
      return;
    }
    const grammar = statuses.grammarOf(document.uri) ?? document.uri;
    const isLexicon = grammar.toString() !== status.uri;
    // "$(" would begin an icon.
    const name = posix.basename(grammar.path).replaceAll("$(", "\\$(");
    item.text = `Notation: ${status.notation}${isLexicon ? ` (lexicon of ${name})` : ""}`;
    item.tooltip = "Select Notation";
    item.show();
  }

  async function select(): Promise<void> {
    const active = vscode.window.activeTextEditor?.document;
    if (!active || !isGrammar(active)) {
      void vscode.window.showInformationMessage("Open a grammar to select its notation.");
      return;
    }
    const document = await files.open(statuses.grammarOf(active.uri) ?? active.uri);
    const current = statuses.of(active.uri)?.notation;
    const ask = async () =>
      (await server.execute("syntagma.notations", { uri: document.uri.toString() })) as Notations;

    const picked = await vscode.window.showQuickPick(
      (await ask()).choices.map(({ notation, example }) => ({
        notation,
        label: notation ?? "Detect automatically",
        description: `${example ?? ""}${notation === current ? "  (current)" : ""}`,
      })),
      { placeHolder: "Read this grammar as… (its rules are not rewritten)" },
    );
    if (!picked) return;
    // The text may have changed while the list was open.
    const { version, choices } = await ask();
    if (version !== document.version) return select();
    const edits = choices.find(({ notation }) => notation === picked.notation)?.edits ?? [];
    const edit = new vscode.WorkspaceEdit();
    for (const { range, newText } of edits) {
      edit.replace(document.uri, toRange(range), newText);
    }
    await vscode.workspace.applyEdit(edit);
  }

  return vscode.Disposable.from(
    item,
    statuses.onDidChange(show),
    vscode.window.onDidChangeActiveTextEditor(show),
    vscode.commands.registerCommand(COMMAND, select),
  );
}
