import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../host-sim/errors/input-error";
import { displayPath, PACKAGE_ROOT } from "../../host-sim/project/paths";
import { plainLines } from "../../host-sim/views/plain-text";
import { chooseProject, LOCAL_MANIFEST } from "../choose-project";
import { PLACEHOLDER_SSID } from "../init/manifest";
import { makeIgnoredFolder, say, warn } from "../output";
import { type Build, Builder, type Target } from "./builder";
import { missingIdf } from "./idf";
import { buildImage, flashImage } from "./image";
import { inspectConfig, inspectModules } from "./inspect";
import { findPort } from "./port";
import { BuildError, isInside, Sdk } from "./sdk";

/** The flags of `faceplate build` and `faceplate flash`. */
export interface BuildOptions {
  platform?: string;
  debug?: boolean;
  out: string;
  port?: string;
  erase?: boolean;
}

const LIBRARY_FOLDERS = ["common", "display", "drivers", "fonts", "native", "network", "panel"];

/** The SDK writes paths into its makefile and its shell commands unquoted. */
function checkPath(path: string): void {
  const [character] = /[\s#$%&'()*:;<=>?[\\\]`|"]/.exec(path) ?? [];
  if (character)
    throw new InputError(
      `The SDK cannot build with ${JSON.stringify(character)} in a path, as in ${path}. Move or rename that folder.`,
    );
}

/** A build holds any password as plain text, so git ignores each folder that is made for it. */
function makeOutputFolder(path: string): string {
  if (!path) throw new InputError("Name a folder for --out.");
  checkPath(resolve(path));
  [path, join(path, "tmp/esp32"), join(path, "bin/esp32")].forEach(makeIgnoredFolder);
  return realpathSync(path);
}

/** The simulator reads such a file, and an editor shows nothing wrong with it. */
const explained = (message: string): string =>
  /\.json:1: error: invalid character/.test(message)
    ? `${message}\nThe SDK reads only UTF-8 with no byte-order mark. Save that file so.`
    : message;

/** These are checked against the SDK before each release, and users do not edit them. */
export const isLibrary = (source: string): boolean =>
  LIBRARY_FOLDERS.some((name) => isInside(source, join(PACKAGE_ROOT, name)));

/** The SDK, which has these targets, and why it has no ESP-IDF if that is so. */
export function openSdk(
  platforms: string[],
  shell: NodeJS.ProcessEnv,
): { sdk: Sdk; noIdf?: string } {
  const sdk = new Sdk(shell);
  if (sdk.wrongVersion) warn(sdk.wrongVersion);
  for (const platform of platforms) sdk.checkTarget(platform);
  return { sdk, noIdf: missingIdf(sdk) };
}

/** Builds the JavaScript half, and throws a BuildError for what a board would refuse. */
export function linkAndCheck(sdk: Sdk, target: Target): Build {
  const { manifest, platform, debug } = target;
  [manifest, PACKAGE_ROOT, sdk.folder].forEach(checkPath);
  const out = makeOutputFolder(target.out);
  say(`Building ${displayPath(manifest)} for ${platform} (${debug ? "debug" : "release"})`);
  const build = new Builder(sdk, isLibrary).link({ ...target, out });
  const findings = [inspectModules(build, sdk), inspectConfig(build)];
  findings.flatMap(({ notes }) => notes).forEach(warn);
  const problems = findings.flatMap((each) => each.problems);
  if (problems.length) throw new BuildError(problems.join("\nerror: "));
  say(`The JavaScript is compiled, linked and checked: ${build.modules.size} modules.`);
  return build;
}

/** Returns whether the work succeeded, and prints why if a tool failed. */
export function reportingFailure(sdk: Sdk, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    process.stderr.write(`error: ${plainLines(explained(error.message))}\n`);
    // By now the first warning has scrolled away.
    if (sdk.wrongVersion) warn(sdk.wrongVersion);
    return false;
  }
}

/** Builds as far as the installed tools go, flashes if asked, and returns whether all went well. */
export function buildProject(
  goal: "build" | "flash",
  manifest: string | undefined,
  { platform, debug, out, port: named, erase }: BuildOptions,
  shell = process.env,
  devices = "/dev",
): boolean {
  const project = chooseProject(manifest, platform);
  const { sdk, noIdf } = openSdk([project.platform], shell);
  if (noIdf && goal === "flash") throw new InputError(`Flashing needs ESP-IDF. ${noIdf}`);
  const port = goal === "flash" && findPort(named ?? (shell.UPLOAD_PORT || undefined), devices);

  return reportingFailure(sdk, () => {
    const build = linkAndCheck(sdk, { ...project, debug, out });
    if (Object(build.config.panel).network?.ssid === PLACEHOLDER_SSID)
      warn(
        `network.ssid is still "${PLACEHOLDER_SSID}". Put your Wi-Fi's name and password in ${LOCAL_MANIFEST}.`,
      );
    if (noIdf) return warn(`There is no firmware to flash yet, since that needs ESP-IDF. ${noIdf}`);
    const image = buildImage(sdk, build);
    if (!port) return say(`The firmware is in ${displayPath(build.binFolder)}`);
    say(`${erase ? "Erasing and flashing" : "Flashing"} the board on ${port}`);
    // A build takes minutes, and the board may have gone meanwhile.
    flashImage(sdk, build, image, findPort(port, devices), erase);
  });
}
