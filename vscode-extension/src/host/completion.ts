import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/**
 * Drops completions that arrive once the next word has been begun. VS Code would filter them for
 * that word instead of asking again, and they hold only what matched the earlier one.
 */
export const provideCompletionItem: Middleware["provideCompletionItem"] = async (
  document,
  position,
  context,
  token,
  next,
) => {
  const { version } = document;
  const found = await next(document, position, context, token);
  const editor = vscode.window.activeTextEditor;
  if (document.version === version || editor?.document !== document) return found;
  const word = document.getWordRangeAtPosition(editor.selection.active);
  return word?.start.isAfter(position) ? undefined : found;
};
