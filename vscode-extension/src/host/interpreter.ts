/** Finding a Python for the server: our setting, then the Python extension, then PATH. */

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const OLDEST_MINOR = 11;
const NEWEST_NAMED_MINOR = 15;
export const REQUIREMENT = `Python 3.${OLDEST_MINOR} or newer`;

/** Keeps the user's packages and PYTHON* variables from shadowing the bundled packages. */
export const ISOLATED = ["-I", "-S"];

const PROBE = "import json, sys; print(json.dumps([sys.version_info[:2], sys.executable]))";
const PROBE_MILLISECONDS = 30_000;

export interface Search {
  python: string | undefined;
  /** Why the interpreter in the setting was passed over, if it was. */
  complaint: string | undefined;
}

interface PythonExtension {
  environments: { getActiveEnvironmentPath(): { path: string } };
}

/** `cwd` must lie outside the workspace, as Windows looks for a command there before PATH. */
export async function findInterpreter(cwd: string, log: vscode.OutputChannel): Promise<Search> {
  let complaint: string | undefined;
  const setting = fromSetting();
  for await (const command of candidates(setting)) {
    const outcome = await probe(command, cwd);
    if ("python" in outcome) return { python: outcome.python, complaint };
    log.appendLine(`Passed over ${command}: it ${outcome.fault}.`);
    if (command === setting) complaint = `The syntagma.python setting ${outcome.fault}.`;
  }
  return { python: undefined, complaint };
}

async function* candidates(setting: string | undefined): AsyncGenerator<string> {
  if (setting) yield setting;
  const selected = await fromPythonExtension();
  if (selected) yield selected;
  yield* process.platform === "win32" ? ["py", "python", "python3"] : ["python3", "python"];
  for (let minor = NEWEST_NAMED_MINOR; minor >= OLDEST_MINOR; minor--) yield `python3.${minor}`;
}

/** In an untrusted workspace VS Code hides the workspace's value: the setting is restricted. */
function fromSetting(): string | undefined {
  const written = vscode.workspace.getConfiguration("syntagma").get<unknown>("python");
  if (typeof written !== "string" || !written.trim()) return undefined;
  const command = written
    .trim()
    .replace(/^~(?=$|[\\/])/, () => homedir())
    .replace(/^\$\{workspaceFolder\}/, ".");
  if (path.isAbsolute(command) || path.basename(command) === command) return command;
  // A relative path leads into the workspace, whoever wrote it.
  if (!vscode.workspace.isTrusted) return undefined;
  return path.resolve(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(), command);
}

async function fromPythonExtension(): Promise<string | undefined> {
  // Its choice may be an environment inside the workspace.
  if (!vscode.workspace.isTrusted) return undefined;
  try {
    const api = await vscode.extensions
      .getExtension<PythonExtension>("ms-python.python")
      ?.activate();
    return api?.environments.getActiveEnvironmentPath().path;
  } catch {
    return undefined;
  }
}

async function probe(
  command: string,
  cwd: string,
): Promise<{ python: string } | { fault: string }> {
  try {
    const options = { cwd, timeout: PROBE_MILLISECONDS, windowsHide: true };
    const { stdout } = await promisify(execFile)(command, [...ISOLATED, "-c", PROBE], options);
    const [[major, minor], python] = JSON.parse(stdout) as [[number, number], string];
    if (major > 3 || minor >= OLDEST_MINOR) return { python };
    return { fault: `names Python ${major}.${minor}, which is too old` };
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    return { fault: missing ? "names no program that exists" : "does not name a working Python 3" };
  }
}
