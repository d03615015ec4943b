/** The installer's static site: a page, ESP Web Tools, its manifest and the images. */
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { version } from "../../package.json";
import { writing } from "../../host-sim/errors/file-error";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { checkOutput, type FileKind, writeOutput } from "../output";

/** One processor's image, and what the page says of it. */
export interface Offer {
  /** As in `ESP32-C3`. */
  chipFamily: string;
  parts: { offset: number; name: string; bytes: Buffer }[];
  /** An SVG, unless the project names no parts. */
  wiring?: string;
  hasNetwork: boolean;
  hasConsole: boolean;
}

const PAGE: FileKind = { name: "an installer's page", opening: /content="faceplate installer"/ };
const MANIFEST: FileKind = {
  name: "an installer's manifest",
  opening: /^\{\s*"name": "Faceplate",\s*"version"/,
};
const IMAGES = /^images-[\da-f]{8}$/;

/** Refuses a folder whose page or manifest is not an installer's, such as the project's own. */
export function checkSite(folder: string): void {
  checkOutput(join(folder, "manifest.json"), MANIFEST);
  checkOutput(join(folder, "index.html"), PAGE);
}

/** The folder of a package, as one in the folder `from` would find it. */
function findPackage(name: string, from: string): string {
  const parents = createRequire(join(from, "package.json")).resolve.paths(name)!;
  return realpathSync(parents.map((parent) => join(parent, name)).find(existsSync)!);
}

/** Those of ESP Web Tools, and of every package that it is made from. */
function licences(tools: string): string {
  const folders = new Set([tools]);
  let text = "";
  for (const folder of folders) {
    const read = (name: string): string => readFileSync(join(folder, name), "utf8");
    const { name, license, dependencies = {} } = JSON.parse(read("package.json"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    text += [`==== ${name} (${license}) ====`, ...files.map(read), ""].join("\n\n");
    for (const each of Object.keys(dependencies))
      if (!each.startsWith("@types/")) folders.add(findPackage(each, folder));
  }
  return text;
}

function pageFor(offers: Offer[], images: string, label: string): string {
  const drawn = offers.filter(({ wiring }) => wiring);
  const drawing = ({ chipFamily }: Offer): string => {
    const path = `${images}/${chipFamily}/wiring.svg`;
    return `<details name="wiring"${drawn.length > 1 ? "" : " open"}><summary>${chipFamily}</summary>
<a href="${path}"><img src="${path}" alt="What to connect to an ${chipFamily}" /></a></details>`;
  };
  const values = new Map([
    ["version", label],
    [
      "chips",
      new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
        offers.map((it) => it.chipFamily),
      ),
    ],
    ["wiring", drawn.map(drawing).join("\n")],
    ["network", offers.some(({ hasNetwork, hasConsole }) => hasNetwork && hasConsole) ? "yes" : ""],
    ["console", offers.some(({ hasConsole }) => hasConsole) ? "yes" : ""],
  ]);
  return readFileSync(join(PACKAGE_ROOT, "cli/installer/page.html"), "utf8")
    .replace(/<section data-needs="(\w+)">.*?<\/section>/gs, (all, name) =>
      values.get(name) ? all : "",
    )
    .replace(/\{\{(\w+)\}\}/g, (_, name) => values.get(name)!);
}

/** Replaces any earlier installer in `folder`, and leaves all else there alone. */
export function writeSite(folder: string, offers: Offer[]): void {
  const hash = createHash("sha256");
  for (const { bytes } of offers.flatMap(({ parts }) => parts)) hash.update(bytes);
  const id = hash.digest("hex").slice(0, 8);
  // Under a new name, no cache can mix one build's parts with another's.
  const images = `images-${id}`;
  const manifest = {
    // A board that gives this name over Improv is updated, and keeps its settings.
    name: "Faceplate",
    // ESP Web Tools offers no update to a board that gives the same version, so none does.
    version: `${version}+${id}`,
    // Without this it erases, unasked, any board that does not answer.
    new_install_prompt_erase: true,
    builds: offers.map(({ chipFamily, parts }) => ({
      chipFamily,
      parts: parts.map(({ name, offset }) => ({ path: `${images}/${chipFamily}/${name}`, offset })),
    })),
  };

  checkSite(folder);
  writing(folder, () => {
    for (const { chipFamily, parts, wiring } of offers) {
      const at = (name: string): string => join(folder, images, chipFamily, name);
      mkdirSync(at(""), { recursive: true });
      for (const { name, bytes } of parts) writeFileSync(at(name), bytes);
      if (wiring) writeFileSync(at("wiring.svg"), wiring);
    }
    const tools = dirname(require.resolve("esp-web-tools/package.json"));
    cpSync(join(tools, "dist/web"), join(folder, "esp-web-tools"), { recursive: true });
    writeFileSync(join(folder, "esp-web-tools/licences.txt"), licences(tools));
    writeOutput(join(folder, "manifest.json"), MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
    writeOutput(join(folder, "index.html"), PAGE, pageFor(offers, images, manifest.version));
    for (const name of readdirSync(folder))
      if (IMAGES.test(name) && name !== images) rmSync(join(folder, name), { recursive: true });
  });
}
