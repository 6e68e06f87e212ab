/** The Test Explorer: results that follow the editing, and runs that are asked for. */

import * as vscode from "vscode";

import { reason } from "../../shared/reason";
import { claimListOfSentences, isGrammar, isSuite } from "../language";
import type { GrammarServer } from "../server";
import { addCoverage, detailsOf } from "./coverage";
import { CANDIDATES, EXCLUDED, filesWithTests, mayHoldTests, SUITES } from "./discovery";
import { address, lineage, list, type Listed, record } from "./items";
import { writeOutput } from "./output";
import type { CoveredFile, Report } from "./report";

/** Time for the language client to tell the server. */
const CLOSING_MILLISECONDS = 500;

/** A controller puts the Testing view in the activity bar, so there is none until it has a use. */
export function registerTesting(server: GrammarServer): vscode.Disposable {
  let explorer: TestExplorer | undefined;
  const show = () => (explorer ??= new TestExplorer(server));
  const named = new Set<string>();
  const consider = (document: vscode.TextDocument) => {
    if (named.has(document.uri.toString())) void claimListOfSentences(document);
    if (isGrammar(document) || isSuite(document)) show();
  };
  vscode.workspace.textDocuments.forEach(consider);
  void vscode.workspace.findFiles(SUITES, EXCLUDED, 1).then((found) => found.length && show());
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidCloseTextDocument((document) => explorer?.closed(document)),
    server.onDidTest((report) => {
      for (const { uri } of report.files) named.add(vscode.Uri.parse(uri).toString());
      vscode.workspace.textDocuments.forEach(consider);
      show().follow(report);
    }),
    { dispose: () => explorer?.dispose() },
  );
}

class TestExplorer {
  private readonly controller = vscode.tests.createTestController("syntagma", "Syntagma");
  private readonly profile: vscode.TestRunProfile;
  /** What each item shows, so that an edit which changes no result makes no run. */
  private readonly shown = new WeakMap<vscode.TestItem, string>();
  private watcher: vscode.Disposable | undefined;

  constructor(private readonly server: GrammarServer) {
    const { Run, Coverage } = vscode.TestRunProfileKind;
    const run = (request: vscode.TestRunRequest, token: vscode.CancellationToken) =>
      this.run(request, token);
    this.profile = this.controller.createRunProfile("Run", Run, run, true);
    const covering = this.controller.createRunProfile("Rule Coverage", Coverage, run, true);
    covering.loadDetailedCoverage = (_, file) => Promise.resolve(detailsOf(file));
    this.controller.resolveHandler = () => this.discover();
    this.controller.refreshHandler = () => this.discover();
  }

  /** Results that came from unsaved text must not outlive it. */
  closed({ uri }: vscode.TextDocument): void {
    const grammars = [...this.controller.items].filter(
      ([id, item]) => id === uri.toString() || item.children.get(uri.toString()),
    );
    setTimeout(() => {
      for (const [, item] of grammars) if (item.uri) void this.listTests(item.uri);
    }, CLOSING_MILLISECONDS);
  }

  dispose(): void {
    this.watcher?.dispose();
    this.controller.dispose();
  }

  follow(report: Report): void {
    const listed = list(this.controller, report);
    const outdated = listed.filter(([item, test]) => !test.status && this.shown.delete(item));
    for (const [item] of outdated) item.description = "";
    if (outdated.length) this.controller.invalidateTestResults(outdated.map(([item]) => item));
    const finished = listed.filter(([, test]) => test.status);
    if (finished.every((each) => this.shown.get(each[0]) === result(each))) return;
    // As a continuous run it opens no peek, and leaves the keyboard where it is.
    const items = finished.map(([item]) => item);
    const request = new vscode.TestRunRequest(items, undefined, this.profile, true);
    const run = this.controller.createTestRun(request, "As you edit", false);
    for (const each of finished) this.record(run, each);
    run.end();
  }

  private record(run: vscode.TestRun, listed: Listed): void {
    this.shown.set(listed[0], result(listed));
    record(run, listed);
  }

  private async discover(): Promise<void> {
    this.watcher ??= this.watch();
    await this.listAgain();
    for await (const uri of filesWithTests()) await this.listTests(uri);
  }

  private watch(): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(CANDIDATES);
    const changed = async (uri: vscode.Uri) => {
      if (this.controller.items.get(uri.toString()) || (await mayHoldTests(uri))) {
        await this.listTests(uri);
      }
    };
    watcher.onDidCreate(changed);
    watcher.onDidChange(changed);
    watcher.onDidDelete(() => this.listAgain());
    return vscode.Disposable.from(
      watcher,
      // What was asked while there was no server has found nothing.
      this.server.onDidStart(() => this.discover()),
      vscode.workspace.onDidChangeWorkspaceFolders(({ removed }) => {
        for (const [id] of [...this.controller.items]) {
          const isInside = ({ uri }: vscode.WorkspaceFolder) => id.startsWith(`${uri.toString()}/`);
          if (removed.some(isInside)) this.controller.items.delete(id);
        }
        return this.discover();
      }),
    );
  }

  private async listAgain(): Promise<void> {
    for (const [, { uri }] of [...this.controller.items]) if (uri) await this.listTests(uri);
  }

  private async listTests(uri: vscode.Uri): Promise<void> {
    try {
      const argument = { uri: uri.toString(), list: true };
      this.follow((await this.server.execute("syntagma.test", argument)) as Report);
    } catch (error) {
      this.controller.items.delete(uri.toString());
      this.server.log.appendLine(`Found no tests in ${uri.fsPath}: ${reason(error)}`);
    }
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken) {
    const run = this.controller.createTestRun(request);
    const chosen = new Set(request.include ?? [...this.controller.items].map(([, item]) => item));
    const excluded = new Set(request.exclude);
    const isWanted = (item: vscode.TestItem) =>
      lineage(item).some((each) => chosen.has(each)) &&
      !lineage(item).some((each) => excluded.has(each));
    const coverage = request.profile?.kind === vscode.TestRunProfileKind.Coverage;
    const covered: CoveredFile[] = [];

    for (const grammar of new Set([...chosen].flatMap((item) => lineage(item).slice(-1)))) {
      const all = leaves(grammar);
      const wanted = all.filter(isWanted);
      if (!wanted.length || token.isCancellationRequested) continue;
      for (const item of wanted) run.started(item);
      const only = wanted.length < all.length ? wanted.map(address) : undefined;
      try {
        const argument = { uri: grammar.id, only, coverage };
        const report = (await this.server.execute("syntagma.test", argument, token)) as Report;
        for (const each of list(this.controller, report)) {
          if (isWanted(each[0])) this.record(run, each);
        }
        writeOutput(run, grammar.label, report);
        covered.push(...(report.coverage ?? []));
      } catch (error) {
        for (const item of wanted) {
          this.shown.delete(item);
          if (!run.token.isCancellationRequested) {
            run.errored(item, new vscode.TestMessage(reason(error)));
          }
        }
      }
    }
    addCoverage(run, covered);
    run.end();
  }
}

/** VS Code pins a failure's message to a line, so one that moves is news. */
function result([, { status, summary, message, actual, range }]: Listed): string {
  return JSON.stringify([status, summary, message, actual, status === "passed" || range]);
}

function leaves(item: vscode.TestItem): vscode.TestItem[] {
  return item.children.size ? [...item.children].flatMap(([, child]) => leaves(child)) : [item];
}
