import { join } from "node:path";
import { buildSync } from "esbuild";
import { PACKAGE_ROOT } from "../project/paths";

const built = new Map<string, string>();

/** One of our own portable modules as an expression for any engine. Its value is the exports. */
export function portableExpression(path: string): string {
  let expression = built.get(path);
  if (expression === undefined) {
    const { outputFiles } = buildSync({
      absWorkingDir: PACKAGE_ROOT,
      entryPoints: [join(PACKAGE_ROOT, path)],
      write: false,
      bundle: true,
      format: "iife",
      globalName: "exported",
      target: "es2022",
      // promise-polyfill keeps a reference to it as it loads, but is given another way to wait.
      define: { setTimeout: "undefined" },
      tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: true } },
    });
    expression = `(() => {\n${outputFiles[0].text}return exported;\n})()`;
    built.set(path, expression);
  }
  return expression;
}
