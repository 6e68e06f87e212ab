/** Which files are grammars, beyond the extensions that package.json claims outright. */

import { posix } from "node:path";
import * as vscode from "vscode";

import { looksLikeGrammar, SAMPLE_LINES } from "./glance";
import type { Statuses } from "./status";

export const LANGUAGE = "syntagma";
export const SUITE_LANGUAGE = "syntagma-sentences";
export const TREEBANK_LANGUAGE = "syntagma-treebank";

/** What VS Code calls a `.cfg` file when nobody has said otherwise. */
const DEFAULT_LANGUAGES = ["properties", "ini", "plaintext"];
const CHOSEN = "chosenGrammars";

export function isGrammar(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE;
}

export function isSuite(document: vscode.TextDocument): boolean {
  return document.languageId === SUITE_LANGUAGE;
}

export function isTreebank(document: vscode.TextDocument): boolean {
  return document.languageId === TREEBANK_LANGUAGE;
}

function sample(document: vscode.TextDocument): string[] {
  return Array.from(
    { length: Math.min(document.lineCount, SAMPLE_LINES) },
    (_, line) => document.lineAt(line).text,
  );
}

function hasAssociation(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files").get<object>("associations", {});
  return Object.keys(associations).some((glob) =>
    vscode.languages.match({ pattern: glob.includes("/") ? glob : `**/${glob}` }, document),
  );
}

function isUnassigned(document: vscode.TextDocument): boolean {
  return DEFAULT_LANGUAGES.includes(document.languageId) && !hasAssociation(document);
}

export function isSetupCfg({ path }: vscode.Uri): boolean {
  return posix.basename(path).toLowerCase() === "setup.cfg";
}

/** Whether other programs give their files the same ending. */
export function hasSharedEnding({ path }: vscode.Uri): boolean {
  return /\.(cfg|e?bnf)$/i.test(path);
}

function isGrammarByContent(document: vscode.TextDocument): boolean {
  return (
    hasSharedEnding(document.uri) &&
    !isSetupCfg(document.uri) &&
    isUnassigned(document) &&
    looksLikeGrammar(sample(document))
  );
}

/** Opening an untitled file that has been closed would make a new, empty one. */
function isGone(uri: vscode.Uri): boolean {
  if (uri.scheme !== "untitled") return false;
  const inputs = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input));
  return ![
    ...vscode.workspace.textDocuments,
    ...inputs.filter((input) => input instanceof vscode.TabInputText),
  ].some((each) => each.uri.toString() === uri.toString());
}

const claimedLists = new WeakSet<vscode.TextDocument>();

/** Such a file is plain text unless a grammar is tested with it, or if the user says so after. */
export async function claimListOfSentences(document: vscode.TextDocument): Promise<void> {
  const isList = document.uri.path.endsWith("_sentences.txt");
  if (!isList || claimedLists.has(document) || !isUnassigned(document)) return;
  claimedLists.add(document);
  await vscode.languages.setTextDocumentLanguage(document, SUITE_LANGUAGE);
}

export class GrammarFiles {
  /** A document outlives a change of language, so one found here has been given another on purpose. */
  private readonly claimed = new WeakSet<vscode.TextDocument>();

  constructor(
    private readonly memory: vscode.Memento,
    private readonly statuses: Statuses,
  ) {}

  watch(): vscode.Disposable {
    for (const document of vscode.workspace.textDocuments) void this.consider(document);
    return vscode.Disposable.from(
      this.statuses.onDidChange((status) => {
        for (const document of vscode.workspace.textDocuments) {
          if (status?.files.includes(document.uri.toString())) void this.consider(document);
        }
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.statuses.forget(uri)),
      vscode.workspace.onDidRenameFiles((event) => this.moved(event)),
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
    if (isGone(uri)) throw new Error("This untitled file has been closed.");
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
    } else if (chosen || this.isPartOfGrammar(document) || isGrammarByContent(document)) {
      await this.claim(document);
    }
  }

  /** A choice follows its file, or the folder that holds it. */
  private async moved({ files }: vscode.FileRenameEvent): Promise<void> {
    const chosen = this.chosen().map((uri) => {
      const move = files.find(({ oldUri }) => `${uri}/`.startsWith(`${oldUri.toString()}/`));
      return move ? move.newUri.toString() + uri.slice(move.oldUri.toString().length) : uri;
    });
    await this.memory.update(CHOSEN, chosen);
    for (const document of vscode.workspace.textDocuments) await this.consider(document);
  }

  private isPartOfGrammar(document: vscode.TextDocument): boolean {
    return this.statuses.grammarOf(document.uri) !== undefined && isUnassigned(document);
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
