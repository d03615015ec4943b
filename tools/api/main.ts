/** Records a checkout's public API as one declaration file, for a release's fixtures. */
import { copyFileSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import ts from "typescript";
import { boardProgram, publicModules } from "./modules";

const [report, checkout = "."] = process.argv.slice(2);
if (!report) throw new Error("Use: npm run api:record -- REPORT.d.ts [CHECKOUT]");
const root = resolve(checkout);
const folder = mkdtempSync(join(tmpdir(), "faceplate-api-"));

function emitDeclarations(): void {
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true };
  const paths = { rootDir: root, outDir: folder, removeComments: true };
  const { diagnostics } = boardProgram(root, [], { ...options, ...paths }).emit();
  // A file that is not emitted would leave a hole in the report.
  for (const { file, messageText } of diagnostics)
    throw new Error(`${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  for (const file of ["package.json", "bin/sim.d.ts"])
    ts.sys.writeFile(join(folder, file), ts.sys.readFile(join(root, file))!);
  const lines = [...publicModules(root)].map(([name, file], index) => {
    const path = file.replace(/(\.d)?\.ts$/, "");
    return `import * as m${index} from "./${path}";\nexport { m${index} as ${name} };`;
  });
  writeFileSync(join(folder, "entry.d.ts"), lines.join("\n"));
}

function rollUp(): void {
  const paths = { "faceplate/internal/*": ["./*"] };
  const compilerOptions = { lib: ["es2023"], types: [], strict: true, paths };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: "entry.d.ts",
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: ["entry.d.ts"] } },
      dtsRollup: { enabled: true, untrimmedFilePath: "api.d.ts" },
    },
  });
  if (!Extractor.invoke(config).succeeded) throw new Error("API Extractor failed; see above");
}

try {
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  emitDeclarations();
  rollUp();
  copyFileSync(join(folder, "api.d.ts"), report);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
