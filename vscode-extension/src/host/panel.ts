/** The host's side of the parse panel: which grammar it shows, and its line to the server. */

import { posix } from "node:path";
import * as vscode from "vscode";

import type { TreebankCommand } from "../shared/commands/treebank";
import type { Asked, HostMessage, PanelMessage, TabId } from "../shared/messages";
import type { AlgorithmChoice, Command } from "../shared/protocol";
import { deliver } from "./export";
import { type GrammarFiles, isGrammar } from "./language";
import { loadPage } from "./page";
import { Relay } from "./relay";
import { RuleMarker } from "./reveal";
import type { GrammarServer } from "./server";
import type { Status } from "./status";

export const VIEW_TYPE = "syntagma.panel";

const ALLOWED: Record<Exclude<Command, TreebankCommand>, true> = {
  "syntagma.parse": true,
  "syntagma.chartCell": true,
  "syntagma.suggestSentence": true,
  "syntagma.saveTest": true,
  "syntagma.diagnose": true,
  "syntagma.addToLexicon": true,
  "syntagma.ambiguity": true,
  "syntagma.compare": true,
  "syntagma.generate": true,
  "syntagma.nextWords": true,
  "syntagma.trace": true,
  "syntagma.traceComparison": true,
  "syntagma.probabilities": true,
  "syntagma.surprisal": true,
  "syntagma.chartShares": true,
  "syntagma.export": true,
  "syntagma.treeLayout": true,
};

export interface Services {
  home: vscode.Uri;
  server: GrammarServer;
  files: GrammarFiles;
}

export class ParsePanel {
  private readonly marker = new RuleMarker();
  private readonly relay: Relay;
  private revision = 0;
  private ready = false;
  private closed = false;
  /** A message sent before the page's script runs is lost, so the question waits here. */
  private question: HostMessage | undefined;

  constructor(
    private readonly view: vscode.WebviewPanel,
    public grammar: vscode.Uri,
    private readonly services: Services,
  ) {
    this.relay = new Relay(services.server, ALLOWED, (reply) => this.send(reply));
    const subscriptions = vscode.Disposable.from(
      this.relay,
      this.marker,
      view.webview.onDidReceiveMessage((message: PanelMessage) => this.receive(message)),
      services.server.onDidStart(() => this.refresh()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("syntagma")) this.refresh();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (this.shows(document.uri.toString()) && contentChanges.length) this.refresh();
      }),
      services.server.statuses.onDidChange((status) => {
        if (status) this.heed(status);
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.followEditor()),
      // A .cfg file becomes a grammar only after it is shown, and is then opened again.
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document === vscode.window.activeTextEditor?.document) this.followEditor();
      }),
    );
    view.onDidDispose(() => {
      this.closed = true;
      subscriptions.dispose();
    });
    loadPage(view.webview, services.home, "panel");
  }

  /** Bring the panel forward, with the keyboard in its sentence box. */
  ask(grammar: vscode.Uri, asked: Asked): void {
    this.follow(grammar);
    this.view.reveal();
    this.question = { type: "ask", uri: this.grammar.toString(), ...asked };
    this.sendQuestion();
  }

  /** Bring the panel forward, turned to a tab. */
  show(grammar: vscode.Uri, tab: TabId): void {
    this.follow(grammar);
    this.view.reveal();
    this.question = { type: "show", tab };
    this.sendQuestion();
  }

  private shows(uri: string | undefined): boolean {
    return uri === this.grammar.toString();
  }

  /** Only the server knows that a lexicon has changed, or that the file shown is one. */
  private heed({ uri, files: [grammar], edited }: Status): void {
    const isClosed = !this.services.server.statuses.of(this.grammar);
    if (!this.shows(grammar)) {
      if (this.shows(uri)) this.follow(this.grammar);
    } else if (this.shows(uri) ? !edited : isClosed) {
      this.refresh();
    }
  }

  private followEditor(): void {
    const editor = vscode.window.activeTextEditor;
    if (editor?.viewColumn && isGrammar(editor.document)) this.follow(editor.document.uri);
  }

  /** Going to a lexicon leaves the panel with its grammar. */
  private follow(file: vscode.Uri): void {
    const { statuses } = this.services.server;
    const isOwnLexicon = statuses.of(this.grammar)?.files.includes(file.toString(), 1);
    const grammar = isOwnLexicon ? this.grammar : (statuses.grammarOf(file) ?? file);
    if (grammar.toString() === this.grammar.toString()) return;
    this.grammar = grammar;
    this.refresh();
  }

  private refresh(): void {
    const name = posix.basename(this.grammar.path);
    this.view.title = `Parse: ${name}`;
    this.send({
      type: "grammar",
      grammar: { uri: this.grammar.toString(), name, revision: ++this.revision },
      algorithm: vscode.workspace
        .getConfiguration("syntagma")
        .get<AlgorithmChoice>("parse.algorithm", "auto"),
    });
  }

  private sendQuestion(): void {
    if (!this.ready || !this.question) return;
    this.send(this.question);
    this.question = undefined;
  }

  private send(message: HostMessage): void {
    if (this.ready && !this.closed) void this.view.webview.postMessage(message);
  }

  private async receive(message: PanelMessage): Promise<void> {
    switch (message.type) {
      case "ready":
        this.ready = true;
        this.sendQuestion();
        this.refresh();
        return;
      case "request":
        return this.relay.forward(message, () => this.open(message.uri));
      case "cancel":
        this.relay.cancel(message.id);
        return;
      case "export":
        return deliver(message.delivery, this.grammar);
      case "light":
        this.marker.light(message.source);
        return;
      case "reveal":
        return this.marker.reveal(message.source, this.view.viewColumn);
    }
  }

  private async open(uri: string): Promise<void> {
    if (!isGrammar(await this.services.files.open(vscode.Uri.parse(uri)))) {
      throw new Error(
        'This file is no longer a grammar. Run "Syntagma: Treat This File as a Grammar".',
      );
    }
  }
}
