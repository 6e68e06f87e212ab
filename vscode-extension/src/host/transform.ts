/** Transform Grammar: asks the server for a transformation, and shows it before it is applied. */

import * as vscode from "vscode";

import { reason } from "../shared/reason";
import { isGrammar } from "./language";
import type { Services } from "./panel";
import { Preview, type Transformed } from "./preview";

const CHOICES = [
  { to: "cnf", label: "Chomsky normal form", detail: "Only A -> B C and A -> word." },
  {
    to: "cnf",
    stages: true,
    label: "Chomsky normal form, stage by stage",
    detail: "Each step of the conversion, with its explanation.",
  },
  { to: "no-left-recursion", label: "Remove left recursion", detail: "For top-down parsers." },
  { to: "no-empty", label: "Remove empty rules", detail: "Only the start symbol may keep one." },
  { to: "no-unit", label: "Remove unit rules", detail: "No rule is of the form A -> B." },
  { to: "pruned", label: "Prune", detail: "Remove the rules that no sentence uses." },
  { to: "normalized", label: "Normalise", detail: "Make each category's probabilities sum to 1." },
];

export function registerTransform({ server }: Services): vscode.Disposable {
  const preview = new Preview();

  /** A code action names the grammar and the form. The palette passes nothing, a menu a Uri. */
  async function transformGrammar(asked?: { uri?: string; to?: string }): Promise<void> {
    const active = vscode.window.activeTextEditor?.document;
    const uri = asked?.uri ?? (active && isGrammar(active) ? active.uri.toString() : undefined);
    if (!uri) {
      void vscode.window.showInformationMessage("Open a grammar to transform it.");
      return;
    }
    const choice =
      CHOICES.find(({ to }) => to === asked?.to) ??
      (await vscode.window.showQuickPick(CHOICES, {
        placeHolder: "Transform this grammar… (you see the result before it is applied)",
      }));
    if (!choice) return;
    const { to, stages, label } = choice;
    const result = await vscode.window
      .withProgress(
        { location: vscode.ProgressLocation.Window, title: label },
        () => server.execute("syntagma.transform", { uri, to, stages }) as Promise<Transformed>,
      )
      .then(undefined, (error: unknown) => {
        // Unlike a notification, a dialog shows the grammar's symbols as plain text.
        const detail = reason(error);
        void vscode.window.showErrorMessage("The grammar was not transformed.", {
          modal: true,
          detail,
        });
      });
    if (result) await preview.show(label, result);
  }

  return vscode.Disposable.from(
    preview,
    vscode.commands.registerCommand("syntagma.transformGrammar", transformGrammar),
  );
}
