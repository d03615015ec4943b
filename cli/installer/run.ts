import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../host-sim/errors/input-error";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { onTarget } from "../../host-sim/project/project";
import { checkConfig } from "../../panel/config/check";
import type { Build } from "../build/builder";
import { buildImage } from "../build/image";
import {
  type BuildOptions,
  isLibrary,
  linkAndCheck,
  openSdk,
  reportingFailure,
} from "../build/run";
import { isInside, type Sdk } from "../build/sdk";
import { chooseProject } from "../choose-project";
import { say, warn } from "../output";
import { planWiring } from "../wiring/plan";
import { wiringSvg } from "../wiring/svg";
import { refuseSecretsInImage, refuseSecretsInManifest } from "./secrets";
import { checkSite, type Offer, writeSite } from "./site";

const GENERAL = join(PACKAGE_ROOT, "firmware/manifest.json");
const GENERAL_PLATFORMS = ["esp32/nodemcu", "esp32/esp32s3", "esp32/esp32c3"];

function offerOf(sdk: Sdk, build: Build): Offer {
  const { panel } = build.config;
  const { config } = checkConfig(onTarget(panel, build.platform));
  const { network } = Object(panel);
  for (const key of ["ssid", "name"].filter((each) => network?.[each]))
    warn(
      `every board that installs this starts with the same network.${key}. Leave it out, and each gets its own.`,
    );

  const image = buildImage(sdk, build);
  const parts = image.parts.map(({ offset, file }) => ({
    offset,
    name: basename(file),
    bytes: readFileSync(file),
  }));
  refuseSecretsInImage(
    build,
    parts.map(({ bytes }) => bytes),
    (source) => !isLibrary(source) && !isInside(source, sdk.folder),
  );
  const chipFamily = image.chip.toUpperCase().replace(/^ESP32(?=.)/, "ESP32-");
  const { notes, sheets: all } = planWiring(config, build.platform);
  const sheets = all.filter(({ wires }) => wires.length);
  const wiring = { title: `Wiring for an ${chipFamily}`, notes, sheets };
  return {
    chipFamily,
    parts,
    wiring: sheets.length ? wiringSvg(wiring) : undefined,
    hasNetwork: !!config.network,
    hasConsole: !!config.console,
  };
}

/** Builds a project, or else the general images, into a site. Returns whether all went well. */
export function buildInstaller(
  folder: string,
  manifest = existsSync("manifest.json") && process.cwd() !== PACKAGE_ROOT ? "." : GENERAL,
  { platform, out }: BuildOptions,
  shell = process.env,
): boolean {
  if (!folder) throw new InputError("Name a folder for --installer.");
  const project = chooseProject(manifest, platform);
  const isGeneral = !platform && project.manifest === GENERAL;
  const platforms = isGeneral ? GENERAL_PLATFORMS : [project.platform];
  const { sdk, noIdf } = openSdk(platforms, shell);
  if (noIdf) throw new InputError(`An installer needs ESP-IDF. ${noIdf}`);
  if ([out, project.manifest].some((path) => isInside(resolve(path, "_"), resolve(folder))))
    throw new InputError(
      `${folder} holds the project or its build, where passwords are kept. Give --installer a folder of its own.`,
    );
  checkSite(folder);

  return reportingFailure(sdk, () => {
    const offers = platforms.map((each) => {
      const build = linkAndCheck(sdk, { manifest: project.manifest, platform: each, out });
      refuseSecretsInManifest(build);
      return offerOf(sdk, build);
    });
    writeSite(folder, offers);
    say(`The installer is in ${folder}. Put that folder on any https host, or run this in it:
  python3 -m http.server --bind 127.0.0.1 8000
and open http://localhost:8000 in Chrome or Edge.`);
  });
}
