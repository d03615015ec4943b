import { dirname } from "node:path";
import ts from "typescript";
import { BuildError } from "./sdk";

const FORMAT: ts.FormatDiagnosticsHost = {
  getCanonicalFileName: (name) => name,
  getCurrentDirectory: () => process.cwd(),
  getNewLine: () => "\n",
};

function refuse(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length)
    throw new BuildError(`tsc failed:\n${ts.formatDiagnostics(diagnostics, FORMAT).trim()}`);
}

/**
 * Does the work of the one `tsc` for each file that mcconfig's makefile would run, with the same
 * tsconfig and the same JavaScript, but parsing and emitting each file once for all builds.
 */
export class Compiler {
  readonly #host = ts.createCompilerHost({});
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #checkedTypings = new Set<string>();
  /** JavaScript, by compiler settings and source. */
  readonly #emitted = new Map<string, string>();

  constructor() {
    const { getSourceFile } = this.#host;
    this.#host.getSourceFile = (path, ...rest) => {
      if (!this.#parsed.has(path)) this.#parsed.set(path, getSourceFile(path, ...rest));
      return this.#parsed.get(path);
    };
  }

  /** `outputs` says where each source's JavaScript goes. */
  compile(tsconfig: string, outputs: Map<string, string>): void {
    const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
    const files = [...outputs.keys()];
    const parsed = ts.parseJsonConfigFileContent({ ...config, files }, ts.sys, dirname(tsconfig));
    refuse(parsed.errors);
    // A source map would be right for one output folder only, and only the debugger reads it.
    const options = {
      ...parsed.options,
      sourceMap: false,
      rootDir: "/",
      outDir: dirname(tsconfig),
    };

    // Which modules there are differs from build to build, so each build is checked as a whole.
    const program = ts.createProgram(files, options, this.#host);
    const toCheck = program.getSourceFiles().filter((file) => {
      if (!file.isDeclarationFile) return true;
      if (program.isSourceFileDefaultLibrary(file)) return false;
      return !this.#checkedTypings.has(file.fileName);
    });
    refuse(toCheck.flatMap((file) => ts.getPreEmitDiagnostics(program, file)));
    for (const file of toCheck) this.#checkedTypings.add(file.fileName);

    const settings = JSON.stringify({ ...config.compilerOptions, paths: undefined });
    for (const [source, output] of outputs) {
      const key = settings + source;
      if (!this.#emitted.has(key)) this.#emitted.set(key, this.#compileAlone(source, options));
      this.#host.writeFile(output, this.#emitted.get(key)!, false);
    }
  }

  /** Alone, a file cannot lean on a global declaration in one that it does not import. */
  #compileAlone(source: string, options: ts.CompilerOptions): string {
    const program = ts.createProgram([source], options, this.#host);
    const file = program.getSourceFile(source);
    refuse(program.getSemanticDiagnostics(file));
    let script = "";
    program.emit(file, (path, text) => {
      if (path.endsWith(".js")) script = text;
    });
    return script;
  }
}

/** What a JavaScript module imports as it loads. */
export function staticImports(path: string): string[] {
  const { statements } = ts.createSourceFile(path, ts.sys.readFile(path)!, ts.ScriptTarget.Latest);
  return statements.flatMap((statement) => {
    const from = "moduleSpecifier" in statement && (statement.moduleSpecifier as ts.StringLiteral);
    return from ? [from.text] : [];
  });
}
