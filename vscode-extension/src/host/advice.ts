/**
 * What the user is told when the server cannot run, and the buttons that mend it.
 * Notifications turn Markdown links into commands, so no message holds any of the user's text.
 */

import * as vscode from "vscode";

import { REQUIREMENT, type Search } from "./interpreter";

const DOWNLOADS = "https://www.python.org/downloads/";

const BUTTONS = {
  "Get Python": ["vscode.open", vscode.Uri.parse(DOWNLOADS)],
  "Open Setting": ["workbench.action.openSettings", "syntagma.python"],
  "Try Again": ["syntagma.restartServer"],
  "Restart Server": ["syntagma.restartServer"],
  "Show Log": ["syntagma.showLog"],
} satisfies Record<string, [string, ...unknown[]]>;

type Button = keyof typeof BUTTONS;

const SOURCES: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'python.org or with "winget install Python.Python.3.13"',
  darwin: 'python.org or with "brew install python"',
};

async function press(answer: Thenable<Button | undefined>): Promise<void> {
  const button = await answer;
  if (!button) return;
  const [command, ...rest] = BUTTONS[button];
  await vscode.commands.executeCommand(command, ...rest);
}

/** Each of these shows its message, and returns it for the requests that now cannot be met. */
function failure(message: string, ...buttons: Button[]): Error {
  void press(vscode.window.showErrorMessage(message, ...buttons));
  return new Error(message);
}

export function noPython({ complaint, tooOld }: Search): Error {
  const source = SOURCES[process.platform] ?? "your package manager or python.org";
  const sentences = [
    `Syntagma needs ${REQUIREMENT}, and found ${tooOld ? `only Python ${tooOld}` : "none"}.`,
    complaint,
    `Install it from ${source}, or give its path in the syntagma.python setting.`,
    "It needs no packages.",
  ];
  return failure(sentences.filter(Boolean).join(" "), "Get Python", "Open Setting", "Try Again");
}

export function didNotStart(): Error {
  const message = "Syntagma's server did not start. The log gives the reason.";
  return failure(message, "Show Log", "Open Setting", "Try Again");
}

export function keepsCrashing(times: number, minutes: number): Error {
  const message =
    `Syntagma's server stopped ${times} times in ${minutes} minutes. ` +
    'It stays off until you run "Syntagma: Restart Server".';
  return failure(message, "Restart Server", "Show Log");
}

export function warnOfSetting(complaint: string): void {
  const message = `${complaint} Syntagma is using another Python instead.`;
  void press(vscode.window.showWarningMessage<Button>(message, "Open Setting", "Show Log"));
}
