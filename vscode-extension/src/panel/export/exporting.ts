/** The formats on offer, and the way from a choice to the clipboard or a file. */

import type { Delivery, Exported, Format, Shown, Subject } from "../../shared/commands/export";
import type { Question } from "../../shared/protocol";
import { questionOf, type ViewProps } from "../answer";
import { host, request } from "../host";
import { base64, rasterize } from "./png";

export interface Choice {
  label: string;
  format: Format;
  extension: string;
}

export const CHOICES: Record<Subject, Choice[]> = {
  tree: [
    { label: "SVG", format: "svg", extension: "svg" },
    { label: "PNG", format: "svg", extension: "png" },
    { label: "LaTeX (forest)", format: "forest", extension: "tex" },
    { label: "LaTeX (qtree)", format: "qtree", extension: "tex" },
    { label: "Brackets", format: "brackets", extension: "txt" },
  ],
  chart: [
    { label: "SVG", format: "svg", extension: "svg" },
    { label: "LaTeX", format: "latex", extension: "tex" },
    { label: "Markdown", format: "markdown", extension: "md" },
  ],
};

export interface Source {
  what: Subject;
  view: Question & Pick<ViewProps, "grammar">;
  shown?: Shown;
}

/** Resolves to the notes that come with the export. */
export async function perform(
  action: Delivery["action"],
  { what, view, shown }: Source,
  { label, format, extension }: Choice,
): Promise<string[]> {
  // What is copied goes into the user's own document, and what is saved must stand alone.
  const standalone = action === "save";
  const asked = { ...shown, ...questionOf(view), what, format, standalone };
  const { text, name, notes } = await new Promise<Exported>((resolve, reject) =>
    request(view.grammar.uri, "syntagma.export", asked, (outcome) =>
      "error" in outcome ? reject(new Error(outcome.error)) : resolve(outcome.result),
    ),
  );
  const image = extension === "png" ? await rasterize(text) : undefined;
  if (action === "save") {
    const data = image ? await base64(image) : text;
    const encoding = image ? "base64" : "utf8";
    send({ action, name: `${name}.${extension}`, kind: label, data, encoding });
  } else if (image) {
    await copyImage(image);
  } else {
    send({ action, text });
  }
  return notes;
}

function send(delivery: Delivery): void {
  host.postMessage({ type: "export", delivery });
}

/** The host's clipboard takes only text. */
async function copyImage(image: Blob): Promise<void> {
  try {
    await navigator.clipboard.write([new ClipboardItem({ [image.type]: image })]);
  } catch {
    throw new Error("The editor did not allow an image on the clipboard. Save it instead.");
  }
}
