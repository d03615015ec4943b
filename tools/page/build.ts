import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { readHints } from "./hints";

const FOLDER = join(PACKAGE_ROOT, "network/page");

function bundle(name: string, define?: Record<string, string>): string {
  const { outputFiles } = buildSync({
    entryPoints: [join(FOLDER, name)],
    target: ["safari15.4", "chrome100", "firefox100"],
    bundle: true,
    minify: true,
    write: false,
    define,
  });
  return outputFiles[0].text.trim();
}

/** The page as one file, so that it takes one of the board's few connections. */
export function buildPage(): string {
  const define = { HINTS: JSON.stringify(readHints()) };
  return readFileSync(join(FOLDER, "index.html"), "utf8")
    .replace(/\s+/g, " ")
    .replace(
      /<link rel="stylesheet" href="(.+?)" \/>/,
      (_, name) => `<style>${bundle(name)}</style>`,
    )
    .replace(/<script src="(.+?)">/, (_, name) => `<script>${bundle(name, define)}`);
}
