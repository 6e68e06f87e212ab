/** The panel's page. It holds nothing of the user's, and may load only our script and styles. */

import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

const TITLES = { panel: "Parse Sentence", treebank: "Treebank" };

export function loadPage(
  webview: vscode.Webview,
  home: vscode.Uri,
  page: keyof typeof TITLES,
): void {
  const folder = vscode.Uri.joinPath(home, "dist");
  const address = (name: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomBytes(16).toString("hex");
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    // A PNG is made by drawing an SVG on a canvas.
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${TITLES[page]}</title>
    <link rel="stylesheet" nonce="${nonce}" href="${address(`${page}.css`)}">
  </head>
  <body>
    <div id="panel"></div>
    <script nonce="${nonce}" src="${address(`${page}.js`)}"></script>
  </body>
</html>`;
}
