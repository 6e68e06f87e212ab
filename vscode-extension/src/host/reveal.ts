/** Showing a rule in the editor while the keyboard stays in the panel. */

import * as vscode from "vscode";

import type { Source } from "../shared/protocol";
import { toRange } from "./ranges";

/** The rule is marked, not selected: Parse Sentence would take a selection for a sentence. */
export class RuleMarker implements vscode.Disposable {
  private readonly mark = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("focusBorder"),
    borderRadius: "2px",
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.findMatchForeground"),
  });
  private readonly listener = vscode.window.onDidChangeTextEditorSelection(({ kind }) => {
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    if (kind === Keyboard || kind === Mouse) this.clear();
  });

  async reveal(source: Source, panelColumn: vscode.ViewColumn | undefined): Promise<void> {
    const uri = vscode.Uri.parse(source.uri);
    const range = toRange(source.range);
    const visible = vscode.window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === uri.toString(),
    );
    const { One, Two } = vscode.ViewColumn;
    const editor = await vscode.window.showTextDocument(uri, {
      viewColumn: visible?.viewColumn ?? (panelColumn === One ? Two : One),
      preserveFocus: true,
      selection: new vscode.Range(range.start, range.start),
    });
    this.clear();
    editor.setDecorations(this.mark, [range]);
    editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** Marks a rule where its file is on show. No editor is opened, and no cursor moves. */
  light(source: Source | null): void {
    this.clear();
    if (!source) return;
    const [uri, range] = [vscode.Uri.parse(source.uri).toString(), toRange(source.range)];
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document.uri.toString() !== uri) continue;
      editor.setDecorations(this.mark, [range]);
      // Every edit lights the rule again, which must not scroll the text from under the typist.
      if (editor !== vscode.window.activeTextEditor) {
        editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      }
    }
  }

  dispose(): void {
    this.listener.dispose();
    this.mark.dispose();
  }

  private clear(): void {
    for (const editor of vscode.window.visibleTextEditors) editor.setDecorations(this.mark, []);
  }
}
