/** Carries a page's requests to the server, and the replies back. */

import * as vscode from "vscode";

import type { HostMessage, PanelMessage } from "../shared/messages";
import type { Command } from "../shared/protocol";
import { reason } from "../shared/reason";
import type { GrammarServer } from "./server";

export type Allowed = Partial<Record<Command, true>>;

export class Relay implements vscode.Disposable {
  private readonly requests = new Map<number, vscode.CancellationTokenSource>();

  constructor(
    private readonly server: GrammarServer,
    private readonly allowed: Allowed,
    private readonly send: (reply: HostMessage) => void,
  ) {}

  /** `prepare` opens what the server needs, or throws. */
  async forward(
    request: PanelMessage & { type: "request" },
    prepare: () => Promise<unknown>,
  ): Promise<void> {
    const { id, uri, command } = request;
    const cancellation = new vscode.CancellationTokenSource();
    this.requests.set(id, cancellation);
    try {
      if (!Object.hasOwn(this.allowed, command)) throw new Error(`There is no command ${command}.`);
      await prepare();
      const argument = { ...request.arguments, uri };
      const result = await this.server.execute(command, argument, cancellation.token);
      this.send({ type: "result", id, result });
    } catch (error) {
      this.send({ type: "failure", id, message: reason(error) });
    } finally {
      this.requests.delete(id);
      cancellation.dispose();
    }
  }

  cancel(id: number): void {
    this.requests.get(id)?.cancel();
  }

  dispose(): void {
    for (const request of this.requests.values()) request.cancel();
  }
}
