import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { writing } from "../../host-sim/errors/file-error";
import { InputError } from "../../host-sim/errors/input-error";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { processorOf, targetOf } from "../../host-sim/project/targets";
import { BOARDS } from "../../panel/config/boards";
import type { Board } from "../../panel/config/types";
import { LOCAL_MANIFEST } from "../choose-project";
import { warn } from "../output";
import { type Choices, USUAL_BOARDS } from "./choices";
import { dependencyPaths, packageFiles, SOURCE_NAMES, sourceFiles, supportingFiles } from "./files";

/** Dependencies on folders are only linked, so this needs no network. */
const LINK =
  "npm install --prefix . --offline --include=dev --install-links=false --ignore-scripts --no-audit --no-package-lock --loglevel=error";

/** As it must be typed in a shell. */
function typed(path: string): string {
  if (/^[\w./:@-]+$/.test(path)) return path.replace(/^-/, "./-");
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

function isLinked(folder: string): boolean {
  const link = join(folder, "node_modules/faceplate");
  return existsSync(link) && realpathSync(link) === realpathSync(PACKAGE_ROOT);
}

/** Links a package.json of our own making, and returns the commands to type next. */
function linkOwnPackage(folder: string): string[] {
  // On Windows npm is a script, which takes a shell.
  const npm = spawnSync(LINK, { cwd: folder, shell: true, encoding: "utf8" });
  if (npm.status === 0 && isLinked(folder)) return ["npm start"];
  warn(`npm could not link Faceplate.\n${npm.stderr ?? ""}`.trimEnd());
  return ["npm install", "npm start"];
}

/** The user's package is not ours to change, so any linking is left to them. */
function stepsForUsersPackage(folder: string): string[] {
  const paths = Object.values(dependencyPaths(folder)).map((path) => typed(`file:${path}`));
  const install = isLinked(folder) ? [] : [`npm install --save-dev ${paths.join(" ")}`];
  return [...install, "npx faceplate sim"];
}

const holds = (folder: string, name: string): boolean =>
  !!lstatSync(join(folder, name), { throwIfNoEntry: false });

/** Refuses a folder that cannot take a project, before any question is asked. */
export function checkFolder(folder: string): void {
  if (!folder) throw new InputError("Name a folder for the project, or . for this one.");
  const inTheWay = writing(folder, () => SOURCE_NAMES.filter((name) => holds(folder, name)));
  if (inTheWay.length)
    throw new InputError(
      `${folder} already has ${inTheWay.join(" and ")}, so nothing was written. Name a new folder.`,
    );
}

/** Only the SDK knows all of its targets, so a misspelt one passes here. */
function guessedBoard(platform: string): string[] {
  if (USUAL_BOARDS.has(targetOf(platform))) return [];
  const { name } = BOARDS[processorOf(platform) as Board];
  return [`The pins are an ${name}'s. If ${platform} has another processor, check its name.`];
}

function advice({ platform, ready, wifi }: Choices, kept: string[]): string[] {
  const ignore = kept.includes(".gitignore")
    ? "Add that file to your .gitignore."
    : "Git ignores it.";
  return [
    ...guessedBoard(platform),
    ...(wifi
      ? [`Before you flash, put your Wi-Fi's name and password in ${LOCAL_MANIFEST}. ${ignore}`]
      : []),
    `${ready ? "The words and settings are in manifest.json" : "Your code is in main.ts"}. See it run:`,
  ];
}

function create(folder: string, choices: Choices): string {
  const has = (name: string): boolean => holds(folder, name);
  const sources = sourceFiles(choices);
  mkdirSync(folder, { recursive: true });
  if (realpathSync(PACKAGE_ROOT).startsWith(realpathSync(folder) + sep) && !isLinked(folder))
    throw new InputError(
      `Faceplate itself is inside ${folder}, where npm cannot link it. Name a new folder, such as my-sign.`,
    );

  // npm would remove from node_modules whatever a new package.json does not name.
  const usersPackage = has("package.json") || has("node_modules");
  const files = {
    ...sources,
    ...supportingFiles(choices),
    ...(usersPackage ? {} : packageFiles(folder)),
  };
  const kept = Object.keys(files).filter(has);
  const written = Object.keys(files).filter((name) => !kept.includes(name));
  for (const name of written) writeFileSync(join(folder, name), files[name], { flag: "wx" });

  const steps = usersPackage ? stepsForUsersPackage(folder) : linkOwnPackage(folder);
  if (resolve(folder) !== process.cwd()) steps.unshift(`cd ${typed(folder)}`);
  return [
    `Wrote ${written.join(", ")} in ${folder}`,
    ...(kept.length ? [`Kept your ${kept.join(", ")}`] : []),
    "",
    ...advice(choices, kept),
    ...steps.map((step) => `  ${step}`),
  ].join("\n");
}

/** Writes a new project into `folder`, and returns what to tell the user. */
export function createProject(folder: string, choices: Choices): string {
  return writing(folder, () => create(folder, choices));
}
