/** Draw Tree. Once its view is open, it follows the cursor through any treebank. */

import * as vscode from "vscode";

import type { TreePlace } from "../../shared/commands/treebank";
import { isTreebank } from "../language";
import type { Services } from "../panel";
import { fileOf, TreebankView } from "./view";

const PAUSE_MILLISECONDS = 120;

export function registerDrawTree(services: Services): vscode.Disposable {
  let view: TreebankView | undefined;
  let revision = 0;
  let timer: NodeJS.Timeout | undefined;

  /** Without a place, the view keeps to its tree. */
  function show(uri: vscode.Uri, place?: TreePlace): void {
    clearTimeout(timer);
    const treebank = { ...fileOf(uri), revision };
    view?.show(`Tree: ${treebank.name}`, uri, { type: "tree", treebank, place });
  }

  function soon(uri: vscode.Uri, place?: TreePlace): void {
    clearTimeout(timer);
    timer = setTimeout(() => show(uri, place), PAUSE_MILLISECONDS);
  }

  function outdate(uri: vscode.Uri | undefined): void {
    if (!uri) return;
    revision++;
    soon(uri);
  }

  /** A lens passes its file and the number of its tree; anything else means the cursor's tree. */
  function drawTree(target?: unknown, tree?: unknown): void {
    const editor = vscode.window.activeTextEditor;
    if (typeof target === "string" && typeof tree === "number") {
      open(vscode.Uri.parse(target), { tree });
    } else if (editor && isTreebank(editor.document)) {
      open(editor.document.uri, cursorOf(editor));
    } else {
      void vscode.window.showInformationMessage("Open a treebank to draw one of its trees.");
    }
  }

  function open(uri: vscode.Uri, place: TreePlace): void {
    if (view) view.panel.reveal(undefined, true);
    else {
      view = new TreebankView("syntagma.tree", services);
      view.panel.onDidDispose(() => (view = undefined));
    }
    revision++;
    show(uri, place);
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand("syntagma.drawTree", drawTree),
    services.server.onDidStart(() => outdate(view?.file)),
    vscode.workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
      if (contentChanges.length && uri.toString() === view?.file?.toString()) outdate(uri);
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
      if (view && isTreebank(textEditor.document) && (kind === Keyboard || kind === Mouse)) {
        soon(textEditor.document.uri, cursorOf(textEditor));
      }
    }),
  );
}

function cursorOf({ selection: { active } }: vscode.TextEditor): TreePlace {
  return { position: { line: active.line, character: active.character } };
}
