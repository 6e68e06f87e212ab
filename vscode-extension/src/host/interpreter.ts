/** Finding a Python for the server: our setting, then the Python extension, then PATH. */

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import * as vscode from "vscode";

const OLDEST_MINOR = 11;
const NEWEST_NAMED_MINOR = 15;
export const REQUIREMENT = `Python 3.${OLDEST_MINOR} or newer`;

/** Keeps the user's packages and PYTHON* variables from shadowing the bundled packages. */
export const ISOLATED = ["-I", "-S"];

const PROBE = "import json, sys; print(json.dumps([sys.version_info[:2], sys.executable]))";
const PROBE_MILLISECONDS = 30_000;
const ACTIVATION_MILLISECONDS = 10_000;

export interface Search {
  python?: string;
  /** Why the interpreter in the setting was passed over, if it was. */
  complaint?: string | undefined;
  /** If none will do, the newest version that there is. */
  tooOld?: string | undefined;
}

interface PythonExtension {
  environments: { getActiveEnvironmentPath(): { path: string } };
}

/** `cwd` must lie outside the workspace, as Windows looks for a command there before PATH. */
export async function findInterpreter(cwd: string, log: vscode.OutputChannel): Promise<Search> {
  let complaint: string | undefined;
  let newest = -1;
  const named = fromSettings();
  for await (const command of candidates(named)) {
    const outcome = await probe(command, cwd);
    const isNamed = named.includes(command);
    if ("python" in outcome) return isNamed ? outcome : { ...outcome, complaint };
    log.appendLine(`Passed over ${command}: it ${outcome.fault}.`);
    if (isNamed) complaint ??= `The syntagma.python setting ${outcome.fault}.`;
    newest = Math.max(newest, outcome.minor ?? -1);
  }
  return { complaint, tooOld: newest < 0 ? undefined : `3.${newest}` };
}

async function* candidates(named: string[]): AsyncGenerator<string> {
  yield* named;
  const selected = await fromPythonExtension();
  if (selected) yield selected;
  yield* process.platform === "win32" ? ["py", "python", "python3"] : ["python3", "python"];
  for (let minor = NEWEST_NAMED_MINOR; minor >= OLDEST_MINOR; minor--) yield `python3.${minor}`;
}

/** Each folder of a workspace may have its own setting, and its own place for a relative path. */
function fromSettings(): string[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const commands = (folders.length ? folders : [undefined]).map(fromSetting);
  return [...new Set(commands.filter((command) => command !== undefined))];
}

/** In an untrusted workspace VS Code hides the workspace's value: the setting is restricted. */
function fromSetting(folder: vscode.WorkspaceFolder | undefined): string | undefined {
  const written = vscode.workspace.getConfiguration("syntagma", folder).get<unknown>("python");
  if (typeof written !== "string" || !written.trim()) return undefined;
  let base = folder;
  const command = written
    .trim()
    // Windows' Copy as Path adds the quotes.
    .replace(/^"(.+)"$/, "$1")
    .replace(/^(~|\$\{userHome\})(?=$|[\\/])/, () => homedir())
    .replace(/^\$\{workspaceFolder(?::([^}]*))?\}/, (_, name?: string) => {
      base = vscode.workspace.workspaceFolders?.find((each) => each.name === name) ?? folder;
      return ".";
    });
  if (path.isAbsolute(command) || path.basename(command) === command) return command;
  // A relative path leads into the workspace, whoever wrote it.
  if (!vscode.workspace.isTrusted) return undefined;
  return path.resolve(base?.uri.fsPath ?? homedir(), command);
}

async function fromPythonExtension(): Promise<string | undefined> {
  // Its choice may be an environment inside the workspace.
  if (!vscode.workspace.isTrusted) return undefined;
  try {
    const extension = vscode.extensions.getExtension<PythonExtension>("ms-python.python");
    const api = await Promise.race([extension?.activate(), delay(ACTIVATION_MILLISECONDS)]);
    return api?.environments.getActiveEnvironmentPath().path;
  } catch {
    return undefined;
  }
}

async function probe(
  command: string,
  cwd: string,
): Promise<{ python: string } | { fault: string; minor?: number }> {
  try {
    const options = { cwd, timeout: PROBE_MILLISECONDS, windowsHide: true };
    const { stdout } = await promisify(execFile)(command, [...ISOLATED, "-c", PROBE], options);
    const [[major, minor], python] = JSON.parse(stdout) as [[number, number], string];
    if (major > 3 || minor >= OLDEST_MINOR) return { python };
    return { fault: `names Python ${major}.${minor}, which is too old`, minor };
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return { fault: missing ? "names no program that exists" : "does not name a working Python 3" };
  }
}
