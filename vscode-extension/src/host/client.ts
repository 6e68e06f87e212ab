/** One server process and the language client that talks to it. Neither is ever started twice. */

import { type ChildProcess, spawn } from "node:child_process";
import * as vscode from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";

import { provideCompletionItem } from "./completion";
import { ISOLATED } from "./interpreter";
import { LANGUAGE, SUITE_LANGUAGE, TREEBANK_LANGUAGE } from "./language";

export const settings = () => vscode.workspace.getConfiguration().get<unknown>("syntagma");

export class Client extends LanguageClient {
  private readonly child: ChildProcess;

  /** `onLost` is called if the server goes away without being asked to. */
  constructor(python: string, home: vscode.Uri, log: vscode.OutputChannel, onLost: () => void) {
    const boot = vscode.Uri.joinPath(home, "boot.py").fsPath;
    const child = spawn(python, [...ISOLATED, boot], { cwd: home.fsPath, windowsHide: true });
    const reader = child.stdout;
    super("syntagma", "Syntagma", () => Promise.resolve({ reader, writer: child.stdin }), {
      documentSelector: [LANGUAGE, SUITE_LANGUAGE, TREEBANK_LANGUAGE].map((language) => ({
        language,
      })),
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: () => ({
        parseLens: true,
        treeLens: true,
        status: true,
        tests: true,
        transformPreview: true,
        settings: settings(),
      }),
      initializationFailedHandler: () => false,
      // The client's own restart would keep the dead server's diagnostics, and its interpreter.
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => {
          child.kill("SIGKILL");
          onLost();
          return { action: CloseAction.DoNotRestart, message: "The server has gone." };
        },
      },
      middleware: {
        // The old side of a diff would list its faults in Problems beside the file's own.
        handleDiagnostics: (uri, found, next) => next(uri, uri.scheme === "git" ? [] : found),
        provideCompletionItem,
      },
    });
    this.child = child;
    log.appendLine(`Starting the server with ${python} (process ${child.pid})`);
    child.stderr.setEncoding("utf8").on("data", (text: string) => log.append(text));
    child.on("error", ({ message }) => log.appendLine(message));
    this.onDidChangeState(({ newState }) => {
      if (newState === State.Running) log.appendLine(`Process ${child.pid} is ready.`);
    });
    child.on("exit", (code, signal) => {
      log.appendLine(`Process ${child.pid} ended with ${signal ?? `status ${code}`}.`);
    });
  }

  /** Only to the log: `GrammarServer` tells the user, once, and offers what can be done. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** A server that is starting, or too busy to answer, is ended all the same. */
  async end(): Promise<void> {
    await this.dispose().catch(() => undefined);
    this.child.kill("SIGKILL");
  }
}
