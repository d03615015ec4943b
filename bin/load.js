const { join } = require("node:path");
const { compileFunction } = require("node:vm");
const { buildSync } = require("esbuild");

const ROOT = join(__dirname, "..");

/**
 * Runs one of the package's TypeScript modules, and returns its exports. It is compiled in memory,
 * so an install needs no build step, nothing can go stale, and jest needs no transform.
 */
exports.load = function load(path) {
  const { outputFiles } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [join(ROOT, path)],
    write: false,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    // esbuild reads no tsconfig.json under node_modules, so it is given the same everywhere.
    tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: true } },
  });
  const loaded = { exports: {} };
  const run = compileFunction(outputFiles[0].text, ["module", "require", "__dirname"], {
    filename: join(ROOT, `${path} (bundled)`),
  });
  run(loaded, require, __dirname);
  return loaded.exports;
};
