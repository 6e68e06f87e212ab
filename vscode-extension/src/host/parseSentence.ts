/** Parse Sentence and its sister commands, and the one panel that they open. */

import * as vscode from "vscode";

import type { SavedState, TabId } from "../shared/messages";
import { isGrammar } from "./language";
import { ParsePanel, type Services, VIEW_TYPE } from "./panel";

export function registerParseSentence(services: Services): vscode.Disposable {
  let panel: ParsePanel | undefined;

  function adopt(view: vscode.WebviewPanel, grammar: vscode.Uri): ParsePanel {
    view.onDidDispose(() => (panel = undefined));
    return (panel = new ParsePanel(view, grammar, services));
  }

  /**
   * The title button passes a Uri and the code lens a string; the palette and the key, nothing.
   * The code action passes a category to start from as well, and a test's lens its sentence and
   * whether that is literal.
   */
  async function parseSentence(
    target?: unknown,
    category?: unknown,
    given?: unknown,
    literal?: unknown,
  ) {
    const editor = vscode.window.activeTextEditor;
    const grammar = await grammarMeant(target);
    if (!grammar) return;
    const start = typeof category === "string" && category ? category : undefined;
    // With a category, what is selected is its name.
    const selected = start ? undefined : editor?.document.getText(editor.selection);
    const sentence = typeof given === "string" ? given : selected?.replace(/\s+/g, " ").trim();
    panelFor(grammar).ask(grammar, {
      sentence: sentence || undefined,
      start,
      exact: literal === true,
    });
  }

  function showing(tab: TabId) {
    return async (target?: unknown) => {
      const grammar = await grammarMeant(target);
      if (grammar) panelFor(grammar).show(grammar, tab);
    };
  }

  function panelFor(grammar: vscode.Uri): ParsePanel {
    const open = () =>
      vscode.window.createWebviewPanel(VIEW_TYPE, "Parse", vscode.ViewColumn.Beside, {
        retainContextWhenHidden: true,
      });
    return panel ?? adopt(open(), grammar);
  }

  async function grammarMeant(target: unknown): Promise<vscode.Uri | undefined> {
    const named = typeof target === "string" ? vscode.Uri.parse(target) : target;
    return named instanceof vscode.Uri ? named : grammarInView(vscode.window.activeTextEditor);
  }

  /** The sentence may be selected in another file, such as a list of examples. */
  async function grammarInView(
    active: vscode.TextEditor | undefined,
  ): Promise<vscode.Uri | undefined> {
    if (active && isGrammar(active.document)) return active.document.uri;
    const visible = vscode.window.visibleTextEditors.find(({ document }) => isGrammar(document));
    const grammar = panel?.grammar ?? visible?.document.uri;
    if (grammar) return grammar;
    const choice = await vscode.window.showInformationMessage(
      "Open a grammar to parse a sentence with it.",
      ...(active ? ["Treat This File as a Grammar"] : []),
    );
    if (!choice || !active) return undefined;
    await services.files.choose(active.document);
    return active.document.uri;
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand("syntagma.parseSentence", parseSentence),
    vscode.commands.registerCommand("syntagma.generateSentences", showing("generate")),
    vscode.commands.registerCommand("syntagma.findAmbiguity", showing("ambiguity")),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(view, state: SavedState | undefined) {
        if (state?.grammarUri && !panel) adopt(view, vscode.Uri.parse(state.grammarUri));
        else view.dispose();
        return Promise.resolve();
      },
    }),
  );
}
