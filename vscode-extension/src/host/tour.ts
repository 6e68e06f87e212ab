/** New Grammar, and the walkthrough that begins with it: its buttons, and what ticks its steps. */

import * as vscode from "vscode";

import type { Parse } from "../shared/protocol";
import { isGrammar, LANGUAGE } from "./language";
import type { GrammarServer } from "./server";

const SENTENCE = "the owl saw a mouse in the barn";
const [SOUND, MISSPELT] = ["Det Noun", "Det Nuon"];

/** The walkthrough in package.json waits for the context `syntagma.tour.MILESTONE`. */
type Milestone = "created" | "faulted" | "fixed" | "parsed" | "tested";

async function reach(milestone: Milestone): Promise<void> {
  // A step is ticked when its context changes, and the user may have unticked it since last time.
  for (const value of [false, true]) {
    await vscode.commands.executeCommand("setContext", `syntagma.tour.${milestone}`, value);
  }
}

function firstError(uri: vscode.Uri): vscode.Diagnostic | undefined {
  const found = vscode.languages.getDiagnostics(uri);
  return found.find(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
}

function watchProgress(server: GrammarServer): vscode.Disposable {
  /** The version that had an error. A restart clears diagnostics too, but is no fix. */
  const faulty = new WeakMap<vscode.TextDocument, number>();
  return vscode.Disposable.from(
    vscode.languages.onDidChangeDiagnostics(() => {
      for (const document of vscode.workspace.textDocuments.filter(isGrammar)) {
        const before = faulty.get(document);
        if (firstError(document.uri)) {
          if (before === undefined) void reach("faulted");
          faulty.set(document, document.version);
        } else if (before !== undefined && before !== document.version) {
          faulty.delete(document);
          void reach("fixed");
        }
      }
    }),
    server.onDidAnswer(({ command, result }) => {
      if (command === "syntagma.parse" && (result as Parse).trees.length) void reach("parsed");
      if (command === "syntagma.saveTest") void reach("tested");
    }),
  );
}

export function registerTour({ extension }: vscode.ExtensionContext, server: GrammarServer) {
  let own: vscode.TextDocument | undefined;

  async function create(column: vscode.ViewColumn): Promise<vscode.TextEditor> {
    const file = vscode.Uri.joinPath(extension.extensionUri, "walkthrough", "starter.cfg");
    const content = Buffer.from(await vscode.workspace.fs.readFile(file)).toString();
    own = await vscode.workspace.openTextDocument({ language: LANGUAGE, content });
    void reach("created");
    return vscode.window.showTextDocument(own, column);
  }

  /** Once saved, the tour's grammar is another document; and a step may be taken out of turn. */
  function grammar(): Thenable<vscode.TextEditor> {
    const shown = vscode.window.visibleTextEditors.filter(({ document }) => isGrammar(document));
    const editor = shown.find(({ document }) => document === own) ?? shown[0];
    if (editor) return vscode.window.showTextDocument(editor.document, editor.viewColumn);
    if (own && !own.isClosed) return vscode.window.showTextDocument(own, vscode.ViewColumn.Beside);
    return create(vscode.ViewColumn.Beside);
  }

  function pointAt(editor: vscode.TextEditor, position: vscode.Position): void {
    editor.selection = new vscode.Selection(position, position);
    editor.revealRange(editor.selection);
  }

  async function misspell(): Promise<void> {
    let editor = await grammar();
    // A grammar of the user's own is never spoilt.
    const text = editor.document === own ? editor.document.getText() : "";
    if (text.includes(MISSPELT)) return;
    if (!text.includes(SOUND)) editor = await create(vscode.ViewColumn.Active);
    const start = editor.document.positionAt(editor.document.getText().indexOf(SOUND));
    const end = start.translate(0, SOUND.length);
    await editor.edit((edit) => edit.replace(new vscode.Range(start, end), MISSPELT));
    pointAt(editor, end);
  }

  async function showFixes(): Promise<void> {
    const editor = await grammar();
    const error = firstError(editor.document.uri);
    if (!error) {
      void vscode.window.showInformationMessage("There is no error to fix. Make one first.");
      return;
    }
    pointAt(editor, error.range.start);
    await vscode.commands.executeCommand("editor.action.quickFix");
  }

  async function parse(): Promise<void> {
    const { uri } = (await grammar()).document;
    await vscode.commands.executeCommand("syntagma.parseSentence", uri, undefined, SENTENCE);
  }

  const { registerCommand, executeCommand } = vscode.commands;
  return vscode.Disposable.from(
    watchProgress(server),
    registerCommand("syntagma.newGrammar", () => create(vscode.ViewColumn.Active)),
    registerCommand("syntagma.takeTour", () =>
      executeCommand("workbench.action.openWalkthrough", `${extension.id}#tour`),
    ),
    // Beside, since the walkthrough is an editor too and must stay in view.
    registerCommand("syntagma.tour.create", () => create(vscode.ViewColumn.Beside)),
    registerCommand("syntagma.tour.misspell", misspell),
    registerCommand("syntagma.tour.showFixes", showFixes),
    registerCommand("syntagma.tour.parse", parse),
  );
}
