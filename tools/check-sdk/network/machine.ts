import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";
import { BuildError } from "../../../cli/build/sdk";
import { PACKAGE_ROOT } from "../../../host-sim/project/paths";
import type { Memory } from "../lin/machine";
import type { Workshop } from "../workshop";
import { LIN_FOLDER } from "../lin/stand-ins";
import type { Configured } from "../../../cli/build/builder";

const HERE = join(PACKAGE_ROOT, "tools/check-sdk/network");
const WRAPPED = [
  "fxAbort",
  "fxAllocateChunks",
  "fxAllocateSlots",
  "bind",
  "connect",
  "sendto",
  "recvfrom",
];
const LIMIT_SECONDS = 600;

const fromBoard = (name: string): string => `export { ${name} as default } from "board";`;

/** Only the hardware is replaced, and lwIP: the SDK's sockets for Linux have the shape of ours. */
const SOURCES: Record<string, string> = {
  "embedded:io/analog": fromBoard("Idle"),
  "embedded:io/digital": fromBoard("Idle"),
  "embedded:io/digitalbank": fromBoard("Idle"),
  "embedded:io/spi": fromBoard("Idle"),
  "embedded:io/serial": fromBoard("Serial"),
  "embedded:network/interface/wifi": fromBoard("WiFi"),
  "faceplate/native/socket/listener": 'export { default } from "embedded:io/socket/listener";',
  "faceplate/native/socket/tcp": 'export { default } from "embedded:io/socket/tcp";',
  "faceplate/native/socket/udp": 'export { default } from "embedded:io/socket/udp";',
  net: fromBoard("Net"),
  preference: fromBoard("Preference"),
  microseconds: 'import { addMicroseconds } from "board"; addMicroseconds();',
  start:
    'import { serve } from "board"; import main from "main"; export default () => serve(main);',
};

/** Builds `firmware` for mcsim in a machine of the size that `creation` gives. */
export function buildLibrary(
  workshop: Workshop,
  folder: string,
  firmware: string,
  panel: unknown,
  creation: Configured["creation"],
): string {
  const write = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const modules = {
    board: join(HERE, "board"),
    ...Object.fromEntries(
      Object.entries(SOURCES).map(([name, text], index) => [name, write(`own-${index}.js`, text)]),
    ),
  };
  const limit = write("limit.c", `const int heapLimit = ${creation.static};`);
  // The first manifest to claim a module's name wins, and the last to set `creation` does.
  const own = {
    modules: {
      ...modules,
      "~": "$(MODULES)/base/timer/lin/*",
      "*": [
        join(HERE, "loopback"),
        join(HERE, "timers"),
        join(LIN_FOLDER, "heap"),
        join(LIN_FOLDER, "bridge.h"),
        limit,
      ],
    },
    preload: Object.keys(modules),
  };
  const manifest = {
    // As one word, since mcconfig escapes spaces.
    build: { LIBRARIES: `-Wl,${WRAPPED.map((name) => `--wrap=${name}`).join()}` },
    include: [write("manifest-own.json", JSON.stringify(own)), firmware],
    creation: { ...creation, main: "start" },
    config: { panel },
  };
  const { library } = workshop.buildForLin(write("manifest.json", JSON.stringify(manifest)));
  // A call that the linker did not wrap leaves its `__real_` name undefined.
  if (workshop.sdk.run("nm", ["--undefined-only", library]).includes("__real_"))
    throw new BuildError("The library's sockets are not held to loopback, so it was not run.");
  return library;
}

/** One mcsim process, running in real time. */
export class Machine {
  /** What the firmware has written to its console, and how it ended if it has. */
  log = "";
  readonly #toGuest: Duplex;
  readonly #answers: AsyncIterator<string>;
  readonly #exit: Promise<unknown>;

  constructor({ sdk }: Workshop, library: string, folder: string, variables: NodeJS.ProcessEnv) {
    // With no session bus and no settings, it neither joins nor disturbs an mcsim that is open.
    const apart = { DBUS_SESSION_BUS_ADDRESS: "disabled:", XDG_CONFIG_HOME: folder };
    const words = ["timeout", String(LIMIT_SECONDS), "mcsim", library];
    if (!process.env.DISPLAY) words.unshift("xvfb-run", "-a");
    const child = spawn(words[0], words.slice(1), {
      cwd: folder,
      env: { ...sdk.environment, ...apart, ...variables },
      stdio: ["ignore", "pipe", ...Array<"ignore">(5).fill("ignore"), "pipe", "pipe"],
    });
    const [toGuest, fromGuest] = child.stdio.slice(7) as Duplex[];
    this.#toGuest = toGuest.on("error", () => {});
    this.#answers = createInterface(fromGuest)[Symbol.asyncIterator]();
    child.stdout!.on("data", (bytes) => (this.log += bytes));
    this.#exit = once(child, "exit").then(
      ([code]) => (this.log += `mcsim has ended, with ${code}\n`),
      (error) => (this.log += `${error}\n`),
    );
  }

  async memory(): Promise<Memory> {
    this.#toGuest.write("?");
    const { done, value } = await this.#answers.next();
    if (done) throw new Error("the firmware has stopped");
    return JSON.parse(value);
  }

  /** The guest exits when it reads the end of its pipe. */
  async close(): Promise<void> {
    this.#toGuest.end();
    await this.#exit;
  }
}
