/** Rule coverage as VS Code's: an alternative is a statement, and a category a declaration. */

import * as vscode from "vscode";

import { toRange } from "../ranges";
import type { CoveredFile } from "./report";

const details = new WeakMap<vscode.FileCoverage, vscode.FileCoverageDetail[]>();

export function addCoverage(run: vscode.TestRun, files: CoveredFile[]): void {
  for (const { uri, rules, categories } of merged(files)) {
    const found = [
      ...rules.map(({ tests, range }) => new vscode.StatementCoverage(tests, toRange(range))),
      ...categories.map(
        ({ name, tests, range }) => new vscode.DeclarationCoverage(name, tests, toRange(range)),
      ),
    ];
    const file = vscode.FileCoverage.fromDetails(vscode.Uri.parse(uri), found);
    details.set(file, found);
    run.addCoverage(file);
  }
}

export function detailsOf(file: vscode.FileCoverage): vscode.FileCoverageDetail[] {
  return details.get(file) ?? [];
}

/** Grammars may share a lexicon, of which VS Code takes one account. */
function merged(files: CoveredFile[]): Iterable<CoveredFile> {
  const byUri = new Map<string, CoveredFile>();
  for (const { uri, rules, categories } of files) {
    const before = byUri.get(uri);
    byUri.set(uri, {
      uri,
      rules: summed([...(before?.rules ?? []), ...rules]),
      categories: summed([...(before?.categories ?? []), ...categories]),
    });
  }
  return byUri.values();
}

function summed<Part extends CoveredFile["rules"][number]>(parts: Part[]): Part[] {
  const byPlace = new Map<string, Part>();
  for (const part of parts) {
    const place = `${part.range.start.line}:${part.range.start.character}`;
    byPlace.set(place, { ...part, tests: part.tests + (byPlace.get(place)?.tests ?? 0) });
  }
  return [...byPlace.values()];
}
