/** Evaluate Against Treebank, and the one view that it opens. */

import * as vscode from "vscode";

import type { TreebankWish } from "../../shared/commands/treebank";
import { isGrammar } from "../language";
import type { Services } from "../panel";
import { chooseParams, chooseTreebank } from "./choosing";
import { fileOf, TreebankView } from "./view";

interface Subject {
  grammar: vscode.Uri;
  treebank: vscode.Uri;
  params: vscode.Uri | undefined;
}

export function registerEvaluate(services: Services): vscode.Disposable {
  const { statuses } = services.server;
  let view: TreebankView | undefined;
  let subject: Subject | undefined;

  async function evaluate(): Promise<void> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editors = [...(activeTextEditor ? [activeTextEditor] : []), ...visibleTextEditors];
    const file = editors.find(({ document }) => isGrammar(document))?.document.uri ?? view?.file;
    if (!file) {
      void vscode.window.showInformationMessage("Open a grammar to evaluate it.");
      return;
    }
    const grammar = statuses.grammarOf(file) ?? file;
    const treebank = await chooseTreebank(grammar, subject?.treebank);
    if (treebank) begin({ grammar, treebank, params: subject?.params });
  }

  function begin(next: Subject): void {
    subject = next;
    if (!view) {
      view = new TreebankView("syntagma.evaluation", services, grant);
      view.panel.onDidDispose(() => (view = undefined));
    }
    const [grammar, treebank] = [fileOf(next.grammar), fileOf(next.treebank)];
    const params = next.params && fileOf(next.params);
    const news = { type: "evaluate", grammar, treebank, params } as const;
    view.show(`Evaluation: ${grammar.name}`, next.grammar, news);
    view.panel.reveal();
  }

  async function grant(wish: TreebankWish): Promise<void> {
    if (!subject) return;
    if (wish.type === "parse") {
      const asked = [subject.grammar, undefined, wish.sentence, true];
      await vscode.commands.executeCommand("syntagma.parseSentence", ...asked);
    } else {
      const params = await chooseParams(subject.treebank);
      if (params !== undefined) begin({ ...subject, params: params ?? undefined });
    }
  }

  function isInput(uri: vscode.Uri, { grammar, treebank }: Subject): boolean {
    const edited = (statuses.grammarOf(uri) ?? uri).toString();
    return edited === grammar.toString() || `${edited}/`.startsWith(`${treebank.toString()}/`);
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand("syntagma.evaluateAgainstTreebank", evaluate),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (view && subject && contentChanges.length && isInput(document.uri, subject)) {
        view.send({ type: "outdated" });
      }
    }),
  );
}
