/** The workspace's files that may hold tests. The server decides whether they do. */

import * as vscode from "vscode";

import { looksLikeGrammar, SAMPLE_LINES } from "../glance";
import { hasSharedEnding, isSetupCfg } from "../language";

export const SUITES = "**/*.sentences";
export const CANDIDATES = "**/*{.sentences,_sentences.txt,.cfg,.pcfg,.gr,.lt,.bnf,.ebnf}";
const FOREIGN = ["node_modules", ".venv", "venv", "site-packages", ".git"];
export const EXCLUDED = `**/{${FOREIGN.join(",")}}/**`;

const MOST_FILES = 1000;
const MOST_BYTES = 20_000_000;
const TEST_COMMENT = /(#|\/\/|%|;|--|[(/]\*)\s*test:/;

export async function mayHoldTests(uri: vscode.Uri): Promise<boolean> {
  // Unlike a search, a watcher takes no pattern to exclude.
  const folders = vscode.workspace.asRelativePath(uri, false).split("/");
  if (isSetupCfg(uri) || folders.some((name) => FOREIGN.includes(name))) return false;
  if (/(\.sentences|_sentences\.txt)$/.test(uri.path)) return true;
  try {
    if ((await vscode.workspace.fs.stat(uri)).size > MOST_BYTES) return false;
    const bytes = Buffer.from(await vscode.workspace.fs.readFile(uri));
    // Without its zero bytes, a wide encoding reads as ASCII.
    const text = bytes.toString().replaceAll("\0", "");
    if (!TEST_COMMENT.test(text)) return false;
    // What is not UTF-8 cannot be judged here.
    const needsGlance = hasSharedEnding(uri) && !text.includes("\ufffd");
    return !needsGlance || looksLikeGrammar(text.trimStart().split(/\r?\n/, SAMPLE_LINES));
  } catch {
    return false;
  }
}

export async function* filesWithTests(): AsyncGenerator<vscode.Uri> {
  for (const uri of await vscode.workspace.findFiles(CANDIDATES, EXCLUDED, MOST_FILES)) {
    if (await mayHoldTests(uri)) yield uri;
  }
}
