/** A test that goes to a file which no tab shows is saved there, instead of opening a tab. */

import * as vscode from "vscode";

export async function savingUnseenFile(saveTest: () => Promise<unknown>): Promise<unknown> {
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  const inUse = [
    ...inputs.filter((input) => input instanceof vscode.TabInputText),
    ...vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty),
  ].map(({ uri }) => uri.toString());
  const result = (await saveTest()) as { uri: string };
  const uri = vscode.Uri.parse(result.uri).toString();
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
  // Saving a file that was opened in the wrong encoding would lose its characters for good.
  if (document && !inUse.includes(uri) && !document.getText().includes("\ufffd")) {
    await document.save();
  }
  return result;
}
