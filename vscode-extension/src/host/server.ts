/** The bundled language server: started for the first grammar, and asked on the panel's behalf. */

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";

import { findInterpreter, ISOLATED, REQUIREMENT } from "./interpreter";
import { LANGUAGE, SUITE_LANGUAGE, TREEBANK_LANGUAGE } from "./language";
import { type Status, Statuses } from "./status";
import type { Report } from "./testing/report";
import { savingUnseenFile } from "./testing/saving";

const settings = () => vscode.workspace.getConfiguration().get<unknown>("syntagma");

export class GrammarServer {
  readonly log = vscode.window.createOutputChannel("Syntagma");
  readonly statuses = new Statuses();
  private readonly started = new vscode.EventEmitter<void>();
  /** Also fires when the client brings a crashed server back. */
  readonly onDidStart = this.started.event;
  private readonly tested = new vscode.EventEmitter<Report>();
  readonly onDidTest = this.tested.event;
  private client: Promise<LanguageClient> | undefined;

  constructor(private readonly home: vscode.Uri) {}

  /** A failure to start has been shown to the user, and is kept until the next restart. */
  start(): void {
    this.running().catch(() => undefined);
  }

  async restart(): Promise<void> {
    const stopped = this.stop();
    this.client = stopped.then(() => this.launch());
    await this.client.catch(() => undefined);
  }

  /** Look for an interpreter again, unless no grammar has needed one yet. */
  async reconsiderInterpreter(): Promise<void> {
    if (this.client) await this.restart();
  }

  async sendSettings(): Promise<void> {
    const client = await this.client?.catch(() => undefined);
    if (!client?.isRunning()) return;
    await client.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { syntagma: settings() },
    });
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    try {
      await (await client)?.dispose();
    } catch {
      // It never started, or it did not answer and the client has ended its process.
    }
  }

  async execute(
    command: string,
    argument: object,
    token?: vscode.CancellationToken,
  ): Promise<unknown> {
    const client = await this.running();
    if (client.state === State.Stopped) {
      throw new Error('The server has stopped. Run "Syntagma: Restart Server".');
    }
    const request = { command, arguments: [argument] };
    const send = () =>
      token
        ? client.sendRequest(ExecuteCommandRequest.type, request, token)
        : client.sendRequest(ExecuteCommandRequest.type, request);
    if (command === "syntagma.saveTest") return savingUnseenFile(send);
    try {
      return await send();
    } catch (error) {
      // A new parse cancels all work on its document, even a cell that is still wanted.
      const superseded =
        error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
      // Only the user cancels an evaluation, and its results so far stand.
      if (superseded && command === "syntagma.evaluate") return null;
      if (superseded && command !== "syntagma.parse" && !token?.isCancellationRequested)
        return send();
      throw error;
    }
  }

  private running(): Promise<LanguageClient> {
    return (this.client ??= this.launch());
  }

  private async launch(): Promise<LanguageClient> {
    const cwd = this.home.fsPath;
    const { python, complaint } = await findInterpreter(cwd, this.log);
    if (!python) {
      const message =
        `Syntagma needs ${REQUIREMENT} and found none. ` +
        (complaint ?? "Install Python, or give its path in the syntagma.python setting.");
      void this.offerHelp(vscode.window.showErrorMessage, message);
      throw new Error(message);
    }
    if (complaint) {
      const message = `${complaint} Syntagma is using another Python instead.`;
      void this.offerHelp(vscode.window.showWarningMessage, message);
    }
    this.log.appendLine(`Starting the server with ${python}`);
    const boot = vscode.Uri.joinPath(this.home, "boot.py").fsPath;
    const client = new LanguageClient(
      "syntagma",
      "Syntagma",
      { command: python, args: [...ISOLATED, boot], options: { cwd } },
      {
        documentSelector: [LANGUAGE, SUITE_LANGUAGE, TREEBANK_LANGUAGE].map((language) => ({
          language,
        })),
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: () => ({
          parseLens: true,
          treeLens: true,
          status: true,
          tests: true,
          transformPreview: true,
          settings: settings(),
        }),
      },
    );
    client.onNotification("syntagma/status", (status: Status) => this.statuses.record(status));
    client.onNotification("syntagma/tests", (report: Report) => this.tested.fire(report));
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) this.statuses.clear();
      if (newState === State.Running) this.started.fire();
    });
    try {
      await client.start();
    } catch (error) {
      const message = 'The server did not start. "Syntagma: Show Log" gives the reason.';
      throw new Error(message, { cause: error });
    }
    return client;
  }

  /** Notifications turn Markdown links into commands, so `message` holds none of the user's text. */
  private async offerHelp(
    show: (message: string, ...choices: string[]) => Thenable<string | undefined>,
    message: string,
  ): Promise<void> {
    const choice = await show(message, "Open Setting", "Show Log");
    if (choice === "Show Log") this.log.show();
    if (choice === "Open Setting") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "syntagma.python");
    }
  }
}
