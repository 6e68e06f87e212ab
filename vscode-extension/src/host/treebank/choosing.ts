/** Asks which treebank to evaluate against, and with which of EVALB's parameters. */

import { posix } from "node:path";
import * as vscode from "vscode";

import { isTreebank } from "../language";

const MOST_FILES = 200;

interface Choice extends vscode.QuickPickItem {
  uri?: vscode.Uri;
  browse?: "file" | "folder";
}

const FILE: Choice = { label: "$(file) Choose a file...", browse: "file", alwaysShow: true };
const FOLDER: Choice = {
  label: "$(folder) Choose a folder...",
  browse: "folder",
  alwaysShow: true,
};

export async function chooseTreebank(
  grammar: vscode.Uri,
  last: vscode.Uri | undefined,
): Promise<vscode.Uri | undefined> {
  const open = vscode.workspace.textDocuments.filter(isTreebank).map(({ uri }) => uri);
  const known = [...(last ? [last] : []), ...open.filter(({ scheme }) => scheme !== "git")];
  const choices = found("**/*.{ptb,mrg,gold,gld}", known).then((files) => [...files, FILE, FOLDER]);
  const choice = await vscode.window.showQuickPick(choices, {
    title: "Evaluate Against Treebank",
    placeHolder: "The gold trees: a file, or a folder of files",
    matchOnDescription: true,
  });
  return choice && located(choice, grammar);
}

/** Null stands for the default parameters, and undefined for no answer. */
export async function chooseParams(treebank: vscode.Uri): Promise<vscode.Uri | null | undefined> {
  const usual: Choice = { label: "Default", description: "Collins's settings, with ROOT ignored" };
  const choices = found("**/*.prm", []).then((files) => [usual, ...files, FILE]);
  const choice = await vscode.window.showQuickPick(choices, { title: "EVALB Parameters" });
  return choice === usual ? null : choice && located(choice, treebank);
}

async function found(glob: string, first: vscode.Uri[]): Promise<Choice[]> {
  const files = await vscode.workspace.findFiles(glob, undefined, MOST_FILES);
  files.sort((one, other) => one.path.localeCompare(other.path));
  const distinct = new Map([...first, ...files].map((uri) => [uri.toString(), uri]));
  return [...distinct.values()].map((uri) => ({
    uri,
    label: posix.basename(uri.path),
    description: posix.dirname(vscode.workspace.asRelativePath(uri)).replace(/^\.$/, ""),
  }));
}

async function located({ uri, browse }: Choice, near: vscode.Uri): Promise<vscode.Uri | undefined> {
  if (uri) return uri;
  // Only macOS has a dialog that takes both files and folders.
  const chosen = await vscode.window.showOpenDialog({
    canSelectFiles: browse === "file",
    canSelectFolders: browse === "folder",
    ...(near.scheme === "file" && { defaultUri: vscode.Uri.joinPath(near, "..") }),
  });
  return chosen?.[0];
}
