/** What a run that was asked for writes in the Test Results view. */

import type * as vscode from "vscode";

import type { Report } from "./report";

const PASSED = "\x1b[32m✓\x1b[0m";
const FAILED = "\x1b[31m✗\x1b[0m";

/** The view is a terminal, which would obey control characters. */
const plain = (text: string) => text.replace(/\p{Cc}/gu, "\ufffd");

export function writeOutput(run: vscode.TestRun, name: string, report: Report): void {
  const lines = [plain(name)];
  for (const { label, status, summary, message } of report.files.flatMap(({ tests }) => tests)) {
    if (status)
      lines.push(`  ${status === "passed" ? PASSED : FAILED} ${plain(label)}  (${summary})`);
    if (message) lines.push(`      ${plain(message)}`);
  }
  lines.push(`${report.passed} passed, ${report.failed} failed.`);
  if (report.coverage) {
    const rules = report.coverage.flatMap((file) => file.rules);
    const used = rules.filter(({ tests }) => tests).length;
    lines.push(`Rules used: ${used} of ${rules.length}.`);
  }
  run.appendOutput(`${lines.join("\r\n")}\r\n\r\n`);
}
