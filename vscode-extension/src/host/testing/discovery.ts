/** The workspace's files that may hold tests. The server decides whether they do. */

import * as vscode from "vscode";

export const SUITES = "**/*.sentences";
export const CANDIDATES = "**/*{.sentences,_sentences.txt,.cfg,.pcfg,.gr,.lt,.bnf,.ebnf}";
export const EXCLUDED = "**/{node_modules,.venv,venv,site-packages,.git}/**";

const MOST_FILES = 1000;
const MOST_BYTES = 20_000_000;
const TEST_COMMENT = /(#|\/\/|%|;|--|[(/]\*)\s*test:/;

export async function mayHoldTests(uri: vscode.Uri): Promise<boolean> {
  if (/(\.sentences|_sentences\.txt)$/.test(uri.path)) return true;
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MOST_BYTES) return false;
    const text = Buffer.from(await vscode.workspace.fs.readFile(uri)).toString("latin1");
    // Without its zero bytes, a wide encoding reads as ASCII.
    return TEST_COMMENT.test(text.replaceAll("\0", ""));
  } catch {
    return false;
  }
}

export async function* filesWithTests(): AsyncGenerator<vscode.Uri> {
  for (const uri of await vscode.workspace.findFiles(CANDIDATES, EXCLUDED, MOST_FILES)) {
    if (await mayHoldTests(uri)) yield uri;
  }
}
