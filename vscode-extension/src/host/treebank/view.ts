/** The host's side of a treebank's page, which shows either a tree or an evaluation. */

import { posix } from "node:path";
import * as vscode from "vscode";

import type { File, TreebankNews, TreebankWish } from "../../shared/commands/treebank";
import type { HostMessage, PanelMessage } from "../../shared/messages";
import { deliver } from "../export";
import { loadPage } from "../page";
import type { Services } from "../panel";
import { type Allowed, Relay } from "../relay";
import { RuleMarker } from "../reveal";

const ALLOWED: Allowed = {
  "syntagma.treebankTree": true,
  "syntagma.export": true,
  "syntagma.evaluate": true,
  "syntagma.evaluation": true,
  "syntagma.evaluatedSentence": true,
};

/** An evaluation keeps the grammar that it began with, so its file may be gone by now. */
const NEEDING_NO_FILE = ["syntagma.evaluation", "syntagma.evaluatedSentence"];

export function fileOf(uri: vscode.Uri): File {
  return { uri: uri.toString(), name: posix.basename(uri.path) };
}

export class TreebankView {
  readonly panel: vscode.WebviewPanel;
  private readonly marker = new RuleMarker();
  private readonly relay: Relay;
  private ready = false;
  /** Sent again whenever the page loads. */
  private shown: { file: vscode.Uri; news: TreebankNews } | undefined;

  constructor(
    type: string,
    private readonly services: Services,
    private readonly grant?: (wish: TreebankWish) => unknown,
  ) {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.panel = vscode.window.createWebviewPanel(type, "Treebank", place, {
      retainContextWhenHidden: true,
    });
    this.relay = new Relay(services.server, ALLOWED, (reply) => this.send(reply));
    const subscriptions = vscode.Disposable.from(
      this.marker,
      this.relay,
      this.panel.webview.onDidReceiveMessage((message: PanelMessage) => this.receive(message)),
    );
    this.panel.onDidDispose(() => {
      this.ready = false;
      subscriptions.dispose();
    });
    loadPage(this.panel.webview, services.home, "treebank");
  }

  /** The file that the page's requests are about. */
  get file(): vscode.Uri | undefined {
    return this.shown?.file;
  }

  show(title: string, file: vscode.Uri, news: TreebankNews): void {
    this.panel.title = title;
    this.shown = { file, news };
    this.send(news);
  }

  send(message: HostMessage): void {
    if (this.ready) void this.panel.webview.postMessage(message);
  }

  private async receive(message: PanelMessage): Promise<unknown> {
    switch (message.type) {
      case "ready":
        this.ready = true;
        if (this.shown) this.send(this.shown.news);
        return;
      case "request":
        return this.relay.forward(message, async () => {
          if (NEEDING_NO_FILE.includes(message.command)) return;
          await this.services.files.open(vscode.Uri.parse(message.uri));
        });
      case "cancel":
        this.relay.cancel(message.id);
        return;
      case "export":
        return this.file && deliver(message.delivery, this.file);
      case "light":
        this.marker.light(message.source);
        return;
      case "reveal":
        return this.marker.reveal(message.source, this.panel.viewColumn);
      default:
        return this.grant?.(message);
    }
  }
}
