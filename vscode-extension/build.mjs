import { writeFile } from "node:fs/promises";
import { build } from "esbuild";

const common = { bundle: true, minify: true, outdir: "dist", logLevel: "warning", metafile: true };

const results = await Promise.all([
  build({
    ...common,
    entryPoints: { extension: "src/host/extension.ts" },
    platform: "node",
    target: "node20",
    external: ["vscode"],
  }),
  build({
    ...common,
    entryPoints: { panel: "src/panel/main.tsx", treebank: "src/panel/treebank/main.tsx" },
    target: "es2022",
  }),
]);

// The folder of each npm package that went into a bundle, for the third-party notices.
const folders = results
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
await writeFile("dist/bundled.json", JSON.stringify([...new Set(folders)].sort()));
