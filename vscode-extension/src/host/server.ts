/** The bundled language server: started for the first grammar, and again if it crashes. */

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageclient/node";

import { didNotStart, keepsCrashing, noPython, warnOfSetting } from "./advice";
import { Client, settings } from "./client";
import { findInterpreter } from "./interpreter";
import { type Status, Statuses } from "./status";
import type { Report } from "./testing/report";
import { savingUnseenFile } from "./testing/saving";

const MOST_CRASHES = 5;
const CRASH_MINUTES = 3;

export class GrammarServer {
  readonly log = vscode.window.createOutputChannel("Syntagma");
  readonly statuses = new Statuses();
  private readonly started = new vscode.EventEmitter<void>();
  /** Also fires when a crashed server is back. */
  readonly onDidStart = this.started.event;
  private readonly tested = new vscode.EventEmitter<Report>();
  readonly onDidTest = this.tested.event;
  private readonly answered = new vscode.EventEmitter<{ command: string; result: unknown }>();
  readonly onDidAnswer = this.answered.event;
  /** A failure to start has been shown to the user, and is kept here until the next restart. */
  private client: Promise<Client> | undefined;
  /** The one client that may be starting or running. */
  private latest: Client | undefined;
  /** Goes up whenever the server is stopped on purpose, which calls off a launch under way. */
  private generation = 0;
  private crashes: number[] = [];
  /** How often the server died under a request. Views ask again, so one could kill it for good. */
  private readonly deaths = new Map<string, number>();

  constructor(private readonly home: vscode.Uri) {}

  start(): void {
    this.running().catch(() => undefined);
  }

  async restart(): Promise<void> {
    this.crashes = [];
    this.deaths.clear();
    const stopped = this.stop();
    this.client = this.launch(stopped);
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
    const client = this.latest;
    this.generation++;
    this.client = this.latest = undefined;
    this.statuses.clear();
    await client?.end();
  }

  async execute(
    command: string,
    argument: { uri: string } & Record<string, unknown>,
    token?: vscode.CancellationToken,
  ): Promise<unknown> {
    const send = () => this.send(command, argument, token);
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

  private async send(command: string, argument: { uri: string }, token?: vscode.CancellationToken) {
    const client = await this.running();
    const request = { command, arguments: [argument] };
    const document = vscode.workspace.textDocuments.find((d) => d.uri.toString() === argument.uri);
    const key = JSON.stringify([request, document?.version]);
    const deaths = this.deaths.get(key) ?? 0;
    if (deaths > 1) {
      throw new Error(
        "The server stopped twice while it worked on this, perhaps for lack of memory. " +
          'Change the grammar or the sentence, or run "Syntagma: Restart Server".',
      );
    }
    const generation = this.generation;
    try {
      const result: unknown = await (token
        ? client.sendRequest(ExecuteCommandRequest.type, request, token)
        : client.sendRequest(ExecuteCommandRequest.type, request));
      this.answered.fire({ command, result });
      return result;
    } catch (error) {
      if (client === this.latest) throw error;
      if (generation === this.generation) this.deaths.set(key, deaths + 1);
      throw new Error("The server stopped before it answered.", { cause: error });
    }
  }

  private running(): Promise<Client> {
    return (this.client ??= this.launch());
  }

  /** `python` is given after a crash, when there is no need to search or to complain again. */
  private async launch(stopped?: Promise<void>, python?: string): Promise<Client> {
    const generation = this.generation;
    const checkWanted = () => {
      if (generation !== this.generation) throw new Error("The server is being restarted.");
    };
    await stopped;
    if (!python) {
      const search = await findInterpreter(this.home.fsPath, this.log);
      checkWanted();
      if (!search.python) throw noPython(search);
      if (search.complaint) warnOfSetting(search.complaint);
      python = search.python;
    }
    checkWanted();
    let isUp = false;
    const client: Client = new Client(python, this.home, this.log, () => {
      if (isUp && client === this.latest) this.recover(python);
    });
    this.latest = client;
    client.onNotification("syntagma/status", (status: Status) => this.statuses.record(status));
    client.onNotification("syntagma/tests", (report: Report) => this.tested.fire(report));
    // If the process dies at once, `start` may resolve all the same.
    await client.start().catch(() => undefined);
    isUp = client.isRunning() && client === this.latest;
    if (!isUp) {
      await client.end();
      checkWanted();
      throw didNotStart();
    }
    this.started.fire();
    return client;
  }

  private recover(python: string): void {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_MINUTES * 60_000), now];
    this.latest = undefined;
    this.statuses.clear();
    // The lost client gives up its commands only after it has reported the loss.
    const cleared = new Promise<void>((resolve) => setTimeout(resolve));
    this.client =
      this.crashes.length < MOST_CRASHES
        ? this.launch(cleared, python)
        : Promise.reject(keepsCrashing(MOST_CRASHES, CRASH_MINUTES));
    this.start();
  }
}
