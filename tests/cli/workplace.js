// The SDK, make, git and ESP-IDF are stand-ins here. `npm run check:sdk` uses the real SDK.
import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildProject } from "../../cli/build/run";
import { buildInstaller } from "../../cli/installer/run";
import { writeProject } from "../support/project";

export const MATRIX = { clock: 18, data: 23, select: 21 };

/**
 * Leaves what mcconfig would for a project of one file. With -m it acts as the SDK's makefile does:
 * it configures only while there is no sdkconfig.h, and passes over a failure to link.
 */
const MCCONFIG = `#!/bin/sh
if [ -n "$COMPLAINT" ]; then echo "$COMPLAINT"; exit 1; fi
words="$*" kind=release
while [ $# != 1 ]; do
  case $1 in -d) kind=debug;; -p) platform=$2;; -o) out=$2;; esac
  shift
done
case $platform in *c3) chip=esp32c3 boot=0x0;; *s3) chip=esp32s3 boot=0x0;; *) chip=esp32 boot=0x1000;; esac
folder="$out/tmp/$platform/$kind/sign"
mkdir -p "$folder/modules" "$folder/xsProj-$chip/build/config"

case $words in -m*)
  cd "$folder/xsProj-$chip/build"
  if [ ! -e config/sdkconfig.h ]; then
    echo configure >> "$HOME/runs"
    touch config/sdkconfig.h
    if [ "$FAILS" = configure ]; then exit 1; fi
    touch CMakeCache.txt build.ninja
  fi
  echo "$words port=$UPLOAD_PORT" >> "$HOME/runs"
  rm -f "$UNPLUG"
  if [ "$FAILS" = link ] || [ ! -e build.ninja ]; then exit 0; fi
  mkdir -p bootloader
  echo "boots $chip" > bootloader/bootloader.bin
  echo table > partition-table.bin
  cat "$HOME/sign/main.ts" > xs_esp32.bin
  cat > flasher_args.json <<END
{ "extra_esptool_args": { "chip": "$chip" }, "flash_files":
  { "0x10000": "xs_esp32.bin", "$boot": "bootloader/bootloader.bin", "0x8000": "partition-table.bin" } }
END
  exit 0
esac

case $1 in
  "$HOME"/*) cp "$1" "$folder/manifest_flat.json";;
  *) cp "$HOME/sign/manifest.json" "$folder/manifest_flat.json";;
esac
echo '{ "compilerOptions": { "lib": ["es5"], "types": [], "sourceMap": true } }' > "$folder/modules/tsconfig-base.json"
cat > "$folder/makefile" <<END
$RULE
BIN_DIR = $out/bin
\\$(MODULES_DIR)/main.xsb: \\$(TMP_DIR)/tsc/main.js
\\$(TMP_DIR)/tsc/main.js : $HOME/sign/main.ts \\$(MODULES_DIR)/tsconfig-base.json
END
`;

/** Notes its folder and its words. */
const IDF_TOOL = `#!/bin/sh
name=$(basename "$0")
echo "$(basename "$PWD"): $name $*" >> "$HOME/runs"
[ "$FAILS" != "$name" ]`;

export function workplace({
  main = "export const a: number = 1;",
  panel = { matrix: MATRIX },
  files,
} = {}) {
  const tools = `sdk/build/bin/${process.platform === "darwin" ? "mac" : "lin"}/release`;
  const programs = {
    [`${tools}/mcconfig`]: MCCONFIG,
    [`${tools}/git`]: '#!/bin/sh\necho "$IDF_TAG"',
    "idf/tools/idf.py": IDF_TOOL,
    "idf/tools/python": IDF_TOOL,
    ...Object.fromEntries(
      ["make", "xsc", "xsid", "xsl"].map((it) => [`${tools}/${it}`, "#!/bin/sh"]),
    ),
  };
  const targets = ["nodemcu", "esp32s3", "esp32c3"];
  const home = writeProject({
    ...programs,
    "sdk/tools/mcconfig.js": "",
    "sdk/tools/VERSION": "8.2.3\n",
    "sdk/build/devices/esp32/manifest.json": { build: { EXPECTED_ESP_IDF: "v6.0" } },
    ...Object.fromEntries(
      targets.map((it) => [`sdk/build/devices/esp32/targets/${it}/manifest.json`, {}]),
    ),
    "idf/export.sh": 'PATH="$IDF_PATH/tools:$PATH"',
    "dev/ttyS0": "",
    "dev/serial/by-id/other": "",
    "sign/main.ts": main,
    "sign/manifest.json": { config: { panel } },
    "my sign/manifest.json": {},
    ...files,
  });
  const at = (name) => join(home, name);
  for (const name of Object.keys(programs)) chmodSync(at(name), 0o755);
  symlinkSync("/dev/null", at("dev/ttyUSB0"));
  const read = (name) => (existsSync(at(name)) ? readFileSync(at(name), "utf8") : "");
  const shell = {
    // With no real ESP-IDF on it, whatever the shell that runs the tests has loaded.
    PATH: "/usr/bin:/bin",
    HOME: home,
    MODDABLE: at("sdk"),
    IDF_PATH: at("idf"),
    IDF_TAG: "v6.0.1",
  };
  const out = at("out");
  return {
    at,
    read,
    runs: () => read("runs").replaceAll(home, "~"),
    run: (goal, options = {}, changes = {}, folder = "sign") =>
      buildProject(goal, at(folder), { out, ...options }, { ...shell, ...changes }, at("dev")),
    publish: ({ site = at("site"), manifest = at("sign"), ...options } = {}, changes = {}) =>
      buildInstaller(site, manifest, { out, ...options }, { ...shell, ...changes }),
  };
}

/** Returns a function that gives all that the current test has printed. */
export function capturePrinting() {
  let printed;
  beforeEach(() => {
    printed = "";
    for (const stream of [process.stdout, process.stderr])
      jest.spyOn(stream, "write").mockImplementation((text) => (printed += text));
  });
  afterEach(() => jest.restoreAllMocks());
  return () => printed;
}
