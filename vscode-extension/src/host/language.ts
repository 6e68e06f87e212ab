/** Which files are grammars, beyond the extensions that package.json claims outright. */

import { posix } from "node:path";
import * as vscode from "vscode";

export const LANGUAGE = "syntagma";

/** What VS Code calls a `.cfg` file when nobody has said otherwise. */
const DEFAULT_LANGUAGES = ["properties", "ini", "plaintext"];
const CHOSEN = "chosenGrammars";

const SAMPLE_LINES = 2000;
const SAMPLE_COLUMNS = 200;
const COMMENT = /^\s*([#;]|\/\/)/;
const RULE = /^\s*([\d.]+\)?\s+)?(<[^<>=]+>|[^\s=:]+?)\s*(--?>|→|⟶|::=|=>(?!.*[,;]\s*$))/;
const CONFIGURATION = /^\s*(\[[^\]\d][^\]]*\]\s*$|[\w.-]+\s*=)/;

export function isGrammar(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE;
}

/** Only a glance, so that opening a configuration file never starts Python. */
function looksLikeGrammar(document: vscode.TextDocument): boolean {
  let balance = 0;
  for (let line = 0; line < Math.min(document.lineCount, SAMPLE_LINES); line++) {
    const text = document.lineAt(line).text.slice(0, SAMPLE_COLUMNS);
    if (COMMENT.test(text)) continue;
    if (RULE.test(text)) balance++;
    else if (CONFIGURATION.test(text)) balance--;
  }
  return balance > 0;
}

function hasAssociation(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files").get<object>("associations", {});
  return Object.keys(associations).some((glob) =>
    vscode.languages.match({ pattern: glob.includes("/") ? glob : `**/${glob}` }, document),
  );
}

function isGrammarByContent(document: vscode.TextDocument): boolean {
  const name = posix.basename(document.uri.path).toLowerCase();
  return (
    name.endsWith(".cfg") &&
    name !== "setup.cfg" &&
    DEFAULT_LANGUAGES.includes(document.languageId) &&
    !hasAssociation(document) &&
    looksLikeGrammar(document)
  );
}

export class GrammarFiles {
  /** A document outlives a change of language, so one found here has been given another on purpose. */
  private readonly claimed = new WeakSet<vscode.TextDocument>();

  constructor(private readonly memory: vscode.Memento) {}

  watch(): vscode.Disposable {
    for (const document of vscode.workspace.textDocuments) void this.consider(document);
    return vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument((document) => this.consider(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.consider(document)),
    );
  }

  /** Make a file a grammar, now and whenever it is opened in this workspace. */
  async choose(document: vscode.TextDocument): Promise<void> {
    await this.claim(document);
    if (!document.isUntitled) await this.remember(document, true);
  }

  /** VS Code closes a document some time after its last editor; the server needs it open. */
  async open(uri: vscode.Uri): Promise<vscode.TextDocument> {
    const document = await vscode.workspace.openTextDocument(uri);
    await this.consider(document);
    return document;
  }

  private async consider(document: vscode.TextDocument): Promise<void> {
    const chosen = this.chosen().includes(document.uri.toString());
    if (isGrammar(document)) {
      this.claimed.add(document);
    } else if (this.claimed.has(document)) {
      if (chosen) await this.remember(document, false);
    } else if (chosen || isGrammarByContent(document)) {
      await this.claim(document);
    }
  }

  private async claim(document: vscode.TextDocument): Promise<void> {
    await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  }

  private chosen(): string[] {
    return this.memory.get<string[]>(CHOSEN, []);
  }

  private async remember(document: vscode.TextDocument, chosen: boolean): Promise<void> {
    const uri = document.uri.toString();
    const others = this.chosen().filter((other) => other !== uri);
    await this.memory.update(CHOSEN, chosen ? [...others, uri] : others);
  }
}
