import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Build } from "../../cli/build/builder";
import { type Findings, inspectConfig, inspectModules } from "../../cli/build/inspect";
import { displayPath, PACKAGE_ROOT } from "../../host-sim/project/paths";
import { DEFAULT_PLATFORM } from "../../host-sim/project/project";
import { WIFI_PANEL } from "../soak/network-boot";
import { CHIP_OF, inspectAgreement, inspectAlone, inspectChips } from "./inspect";
import { inspectRefusal, inspectStart } from "./inspect";
import { linChecks } from "./lin/check";
import { inspectSetup, NETWORK_CHECKS } from "./network/check";
import { sdkExampleChecks } from "./sdk-examples";
import { selfChecks } from "./self";
import { type Check, PLATFORMS } from "./workshop";

const HARNESS = join(PACKAGE_ROOT, "tests/device/manifest.json");
const GENERAL = join(PACKAGE_ROOT, "firmware/manifest.json");
const NATIVE_USB_PLATFORMS = ["esp32/esp32c3_cdc", "esp32/xiao_esp32c3", "esp32/esp32s3_cdc"];
const UNSUPPORTED_PLATFORMS = ["esp32/saola_wroom", "esp32/esp32c6", "esp32/esp32h2"];

export function buildCheck(
  manifest: string,
  platform = DEFAULT_PLATFORM,
  inspections: ((build: Build) => Findings)[] = [inspectAgreement],
): Check {
  return {
    title: `${displayPath(manifest)} for ${platform}`,
    run(workshop) {
      const build = workshop.link(manifest, platform);
      return [
        inspectModules(build, workshop.sdk),
        inspectConfig(build),
        ...inspections.map((inspect) => inspect(build)),
      ];
    },
  };
}

/** The manifest of each subfolder that holds the file `mark`. */
function manifestsUnder(name: string, mark: string): string[] {
  const folder = join(PACKAGE_ROOT, name);
  return readdirSync(folder)
    .filter((each) => existsSync(join(folder, each, mark)))
    .map((each) => join(folder, each, "manifest.json"));
}

function firmwareChecks(): Check[] {
  const manifest = join(PACKAGE_ROOT, "manifest.json");
  return [
    ...[...PLATFORMS, ...NATIVE_USB_PLATFORMS].map((platform) =>
      buildCheck(manifest, platform, [inspectAgreement, inspectStart]),
    ),
    ...PLATFORMS.map((platform) => buildCheck(GENERAL, platform, [inspectAgreement, inspectStart])),
    ...UNSUPPORTED_PLATFORMS.map((platform): Check => ({
      title: `manifest.json refuses ${platform} in one message`,
      run: (workshop) => [inspectRefusal(workshop.configure(manifest, platform))],
    })),
  ];
}

export const PARTS: Record<string, () => Check[]> = {
  self: selfChecks,
  firmware: firmwareChecks,
  drivers: () =>
    manifestsUnder("drivers", "index.ts").map((manifest) =>
      buildCheck(manifest, DEFAULT_PLATFORM, [(build) => inspectAlone(build, dirname(manifest))]),
    ),
  parts: () =>
    Object.entries(CHIP_OF).map(([part, chip]) =>
      buildCheck(join(PACKAGE_ROOT, "panel", part, "manifest.json"), DEFAULT_PLATFORM, [
        (build) => inspectChips(build, chip),
      ]),
    ),
  examples: () => manifestsUnder("examples", "manifest.json").map((each) => buildCheck(each)),
  harness: () => PLATFORMS.map((platform) => buildCheck(HARNESS, platform)),
  "sdk-examples": sdkExampleChecks,
  lin: linChecks,
  network: () => [
    ...PLATFORMS.map((platform) =>
      buildCheck(WIFI_PANEL, platform, [inspectAgreement, inspectSetup]),
    ),
    ...NETWORK_CHECKS,
  ],
};
