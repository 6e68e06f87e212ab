/** The Test Explorer's tree: a grammar, its comments' tests, and a branch for each suite file. */

import { posix } from "node:path";
import * as vscode from "vscode";

import { toRange } from "../ranges";
import type { Report, Test } from "./report";

export type Listed = [item: vscode.TestItem, test: Test];

const TEST = "test ";

/** "$(" would begin an icon. */
const plain = (label: string) => label.replaceAll("$(", "\\$(");

/** Make the tree agree with a report. Items are kept, and with them their results. */
export function list(controller: vscode.TestController, report: Report): Listed[] {
  const grammar = vscode.Uri.parse(report.grammar);
  // An old version in a diff is not a second grammar.
  if (!["file", "untitled"].includes(grammar.scheme)) return [];
  const files = report.files.filter(({ tests }) => tests.length);
  if (!files.length) {
    controller.items.delete(grammar.toString());
    return [];
  }
  const obtain = (among: vscode.TestItemCollection, id: string, label: string, uri: vscode.Uri) =>
    among.get(id) ?? controller.createTestItem(id, plain(label), uri);
  const branch = (among: vscode.TestItemCollection, uri: vscode.Uri) =>
    obtain(among, uri.toString(), posix.basename(uri.path), uri);

  const root = branch(controller.items, grammar);
  const folder = posix.dirname(vscode.workspace.asRelativePath(grammar));
  root.description = folder === "." ? "" : plain(folder);
  if (!controller.items.get(root.id)) controller.items.add(root);

  const listed: Listed[] = [];
  const children = files.flatMap((file) => {
    const uri = vscode.Uri.parse(file.uri);
    const parent = uri.toString() === root.id ? root : branch(root.children, uri);
    const items = file.tests.map((test) => {
      const item = obtain(parent.children, TEST + test.id, test.label, uri);
      item.range = toRange(test.range);
      listed.push([item, test]);
      return item;
    });
    if (parent === root) return items;
    parent.children.replace(items);
    return [parent];
  });
  root.children.replace(children);
  return listed;
}

/** How the server knows a test. */
export function address({ uri, id }: vscode.TestItem): object {
  return { uri: uri?.toString(), id: id.slice(TEST.length) };
}

/** An item, then each branch that it is in. The last is its grammar. */
export function lineage(item: vscode.TestItem): vscode.TestItem[] {
  const line = [item];
  for (let above = item.parent; above; above = above.parent) line.push(above);
  return line;
}

export function record(run: vscode.TestRun, [item, test]: Listed): void {
  if (test.status === null) return;
  item.description = test.summary ?? "";
  if (test.status === "passed") {
    run.passed(item);
    return;
  }
  const { message: reason = "", expected, actual } = test;
  const message =
    expected !== undefined && actual !== undefined
      ? vscode.TestMessage.diff(reason, expected, actual)
      : new vscode.TestMessage(reason);
  if (item.uri) message.location = new vscode.Location(item.uri, toRange(test.range));
  if (test.status === "failed") run.failed(item, message);
  else run.errored(item, message);
}
