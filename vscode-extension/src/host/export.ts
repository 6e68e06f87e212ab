/** Puts what the panel exports on the clipboard, or in a file that the user chooses. */

import { randomBytes } from "node:crypto";
import { posix } from "node:path";
import * as vscode from "vscode";

import type { Delivery } from "../shared/commands/export";
import { reason } from "../shared/reason";

let lastFolder: vscode.Uri | undefined;

export async function deliver(delivery: Delivery, grammar: vscode.Uri): Promise<void> {
  try {
    if (delivery.action === "copy") await vscode.env.clipboard.writeText(delivery.text);
    else await save(delivery, grammar);
  } catch (error) {
    // The reason names the file, and a notification would read a link in that name.
    void vscode.window.showErrorMessage(`Could not ${delivery.action} the export.`, {
      modal: true,
      detail: reason(error),
    });
  }
}

async function save(
  { name, kind, data, encoding }: Delivery & { action: "save" },
  grammar: vscode.Uri,
): Promise<void> {
  const folder = lastFolder ?? folderOf(grammar);
  const file = await vscode.window.showSaveDialog({
    ...(folder && { defaultUri: vscode.Uri.joinPath(folder, posix.basename(name)) }),
    filters: { [kind]: [posix.extname(name).slice(1)] },
  });
  if (!file) return;
  await replace(file, Buffer.from(data, encoding));
  lastFolder = vscode.Uri.joinPath(file, "..");
  vscode.window.setStatusBarMessage(`Saved ${posix.basename(file.path)}`, 5000);
}

function folderOf(grammar: vscode.Uri): vscode.Uri | undefined {
  return grammar.scheme === "untitled"
    ? vscode.workspace.workspaceFolders?.[0]?.uri
    : vscode.Uri.joinPath(grammar, "..");
}

/** A write that fails half way leaves the earlier file as it was. */
async function replace(file: vscode.Uri, content: Uint8Array): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = vscode.Uri.joinPath(file, "..", `.syntagma-${randomBytes(6).toString("hex")}`);
  const existing = await fs.stat(file).then(undefined, () => undefined);
  // Renaming would put a file in the place of a link, or of a whole folder.
  if (existing?.type !== vscode.FileType.File) return fs.writeFile(file, content);
  try {
    await fs.writeFile(draft, content);
    await fs.rename(draft, file, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => undefined);
    throw error;
  }
}
