/** The panel's only line to the outside: messages to and from the extension host. */

import type { HostMessage, PanelMessage } from "../shared/messages";
import type { Command, Commands, Rule } from "../shared/protocol";

declare function acquireVsCodeApi(): {
  postMessage(message: PanelMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const host = acquireVsCodeApi();

export function listen(listener: (message: HostMessage) => void): () => void {
  const receive = (event: MessageEvent<HostMessage>) => listener(event.data);
  window.addEventListener("message", receive);
  return () => window.removeEventListener("message", receive);
}

export type Arguments<C extends Command> = Commands[C]["arguments"];
export type Result<C extends Command> = Commands[C]["result"];
export type Outcome<C extends Command> = { result: Result<C> } | { error: string };

// The host outlives a reloaded page, so numbering must not start again from the same place.
let lastId = Date.now();

/** Returns a function that cancels the request, after which `settle` is never called. */
export function request<C extends Command>(
  uri: string,
  command: C,
  given: Arguments<C>,
  settle: (outcome: Outcome<C>) => void,
): () => void {
  const id = ++lastId;
  const stop = listen((message) => {
    if (!("id" in message) || message.id !== id) return;
    stop();
    settle(
      message.type === "result"
        ? { result: message.result as Result<C> }
        : { error: message.message },
    );
  });
  host.postMessage({ type: "request", id, uri, command, arguments: given });
  return () => {
    stop();
    host.postMessage({ type: "cancel", id });
  };
}

export function reveal(rule: Rule | undefined): void {
  if (rule?.source) host.postMessage({ type: "reveal", source: rule.source });
}
