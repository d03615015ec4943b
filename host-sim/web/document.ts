import { createHash } from "node:crypto";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PACKAGE_ROOT } from "../project/paths";
import type { PageData } from "./protocol";

/** Marks a file as ours to overwrite. */
export const GENERATOR_TAG = '<meta name="generator" content="Faceplate workbench">';

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'>" +
  "<rect width='16' height='16' rx='3' fill='#16181c'/>" +
  "<circle cx='8' cy='8' r='4' fill='#ff4530'/></svg>";

function bundle(entry: string): string {
  return buildSync({
    entryPoints: [join(PACKAGE_ROOT, "host-sim/web", entry)],
    bundle: true,
    minify: true,
    target: "es2022",
    // Once installed, this folder is under node_modules, where esbuild ignores tsconfig.json.
    tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    write: false,
    logLevel: "silent",
  }).outputFiles[0].text;
}

const hashSource = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

let assets: { script: string; style: string; workerScript: string } | undefined;

/** The whole workbench as one HTML file, which therefore also opens straight from a disk. */
export function renderDocument(project: PageData["project"], revision?: string): string {
  const { script, style, workerScript } = (assets ??= {
    script: bundle("page/main.ts"),
    style: bundle("page/styles/index.css"),
    workerScript: bundle("worker/main.ts"),
  });
  const data: PageData = { project, workerScript, revision };
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(script)} blob:`,
    `style-src ${hashSource(style)}`,
    "img-src data:",
    "connect-src 'self'",
  ];
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
${GENERATOR_TAG}
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Faceplate workbench</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${style}</style>
</head>
<body>
<noscript>The workbench needs JavaScript.</noscript>
<script id="data" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
