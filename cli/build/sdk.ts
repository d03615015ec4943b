import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, join, sep } from "node:path";
import { InputError, quoteWord } from "../../host-sim/errors/input-error";
import { nearest } from "../../panel/config/keys";
import { findTypeScript } from "./typescript";

const HOSTS: Record<string, string> = { linux: "lin", darwin: "mac" };
const TOOLS = ["mcconfig", "xsc", "xsid", "xsl"];

const RELEASE = "8.2.3";
const HOW_TO_GET = `Install release ${RELEASE} as its "Getting Started" guide says:
  https://github.com/Moddable-OpenSource/moddable`;

/** A step of a build failed. The message is what the tool said. */
export class BuildError extends Error {
  override name = "BuildError";
}

export const isInside = (path: string, folder: string): boolean => path.startsWith(folder + sep);

const cannotRun = (tool: string, error: Error): InputError =>
  new InputError(`Cannot run ${tool}: ${error.message}. Is it installed?`);

/** The Moddable SDK that MODDABLE names. */
export class Sdk {
  readonly folder: string;
  /** The shell's, with the SDK's tools and the right `tsc` first on PATH. */
  readonly environment: NodeJS.ProcessEnv;

  constructor(shell = process.env) {
    const host = HOSTS[process.platform];
    if (!host)
      throw new InputError("This runs on Linux and macOS. On Windows, use WSL, or run mcconfig.");
    const named = shell.MODDABLE;
    if (!named)
      throw new InputError(
        `MODDABLE is not set. Set it to the folder of a Moddable SDK. ${HOW_TO_GET}`,
      );
    if (!existsSync(join(named, "tools/mcconfig.js")))
      throw new InputError(
        `MODDABLE is ${named}, which is not the folder of a Moddable SDK. ${HOW_TO_GET}`,
      );
    this.folder = realpathSync(named);
    const tools = join(this.folder, "build/bin", host, "release");
    const missing = TOOLS.filter((tool) => !existsSync(join(tools, tool)));
    if (missing.length)
      throw new InputError(
        `The SDK's tools are not built: ${tools} has no ${missing.join(", ")}. ${HOW_TO_GET}`,
      );
    const PATH = [join(findTypeScript(), "bin"), tools, shell.PATH].join(delimiter);
    this.environment = { ...shell, MODDABLE: this.folder, PATH };
  }

  /** Its guide installs the newest release. Another may well work, so this is only a warning. */
  get wrongVersion(): string | undefined {
    const file = join(this.folder, "tools/VERSION");
    const found = existsSync(file) ? readFileSync(file, "utf8").trim() : "of no known version";
    if (found === RELEASE) return undefined;
    return `The SDK is ${found}, and Faceplate is checked with ${RELEASE}. To change to that:
  git -C $MODDABLE fetch --tags && git -C $MODDABLE checkout ${RELEASE}
  cd $MODDABLE/build/makefiles/${HOSTS[process.platform]} && make clean && make`;
  }

  /** Refuses a name that is none of this SDK's ESP32 targets. */
  checkTarget(platform: string): void {
    const folder = join(this.folder, "build/devices/esp32/targets");
    const targets = readdirSync(folder).map((name) => `esp32/${name}`);
    if (platform === "esp32" || targets.includes(platform)) return;
    const guess = nearest(platform, targets) ?? nearest(`esp32/${platform}`, targets);
    throw new InputError(
      `The SDK has no ESP32 target ${quoteWord(platform)}. ` +
        (guess ? `Did you mean ${guess}?` : `Write esp32/ and the name of a folder in ${folder}.`),
    );
  }

  /** Runs a tool, and returns all that it printed. */
  run(tool: string, parts: string[]): string {
    const { status, error, stdout, stderr } = spawnSync(tool, parts, {
      env: this.environment,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (error) throw cannotRun(tool, error);
    const output = stdout + stderr;
    if (status === 0 && !/^#+ (error|Error)/m.test(output)) return output;
    const noise = /^(# (cc|xsc|xsid|xsl|mcrez) |fatal: not a git repository).*\n/gm;
    throw new BuildError(`${tool} failed:\n${output.replace(noise, "").trim()}`);
  }

  /** Gives a tool the terminal, and returns whether it succeeded. */
  runInTerminal(tool: string, parts: string[], options?: SpawnSyncOptions): boolean {
    const { status, error } = spawnSync(tool, parts, {
      env: this.environment,
      stdio: "inherit",
      ...options,
    });
    if (error) throw cannotRun(tool, error);
    return status === 0;
  }
}
