import * as vscode from "vscode";

import { GrammarFiles, isGrammar, isSuite, isTreebank } from "./language";
import { registerNotation } from "./notation";
import { registerParseSentence } from "./parseSentence";
import { GrammarServer } from "./server";
import { registerTesting } from "./testing/explorer";
import { registerTour } from "./tour";
import { registerTransform } from "./transform";
import { registerDrawTree } from "./treebank/drawTree";
import { registerEvaluate } from "./treebank/evaluate";

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const home = context.extensionUri;
  const server = new GrammarServer(home);
  const files = new GrammarFiles(context.workspaceState, server.statuses);
  stopServer = () => server.stop();

  const serve = (document: vscode.TextDocument) => {
    if (isGrammar(document) || isSuite(document) || isTreebank(document)) server.start();
  };
  vscode.workspace.textDocuments.forEach(serve);

  context.subscriptions.push(
    server.log,
    files.watch(),
    vscode.workspace.onDidOpenTextDocument(serve),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("syntagma.python")) await server.reconsiderInterpreter();
      else if (event.affectsConfiguration("syntagma")) await server.sendSettings();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.reconsiderInterpreter()),
    registerParseSentence({ home, server, files }),
    registerNotation({ home, server, files }),
    registerTransform({ home, server, files }),
    registerDrawTree({ home, server, files }),
    registerEvaluate({ home, server, files }),
    registerTesting(server),
    registerTour(context, server),
    vscode.commands.registerCommand("syntagma.treatAsGrammar", async () => {
      const editor = vscode.window.activeTextEditor;
      if (editor) await files.choose(editor.document);
      else void vscode.window.showInformationMessage("Open the file in a text editor first.");
    }),
    vscode.commands.registerCommand("syntagma.restartServer", () => server.restart()),
    vscode.commands.registerCommand("syntagma.showLog", () => server.log.show()),
  );
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
