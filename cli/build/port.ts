/** The SDK's own finder takes any other board in place of a port that is not there. */
import { accessSync, constants, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, quoteWord } from "../../host-sim/errors/input-error";

/** USB serial ports, on Linux and on macOS. */
const USB_PORT = /^(tty(USB|ACM)\d+|cu\.(usb|wchusb|SLAB_USB).*)$/;

const NO_BOARD =
  "No board is plugged in. Use a USB cable that carries data, and if the board still does not " +
  "appear, hold BOOT as you plug it in. WSL sees no USB port unless usbipd attaches it; " +
  "faceplate build --installer flashes from a browser on Windows instead.";

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** Each port on a line, with Linux's name for what is plugged into it. */
function listed(ports: string[], devices: string): string {
  const byId = join(devices, "serial/by-id");
  const names = attempt(() => readdirSync(byId)) ?? [];
  const real = (path: string): string | undefined => attempt(() => realpathSync(path));
  const nameOf = (port: string): string =>
    names.find((name) => real(join(byId, name)) === real(port)) ?? "";
  return ports.map((port) => `\n  ${port}  ${nameOf(port)}`.trimEnd()).join("");
}

/** The port that is named, or else the only one in the folder `devices`. It never guesses. */
export function findPort(named: string | undefined, devices: string): string {
  const ports = readdirSync(devices)
    .filter((name) => USB_PORT.test(name))
    .map((name) => join(devices, name));
  const choice = ports.length ? `Name one with --port:${listed(ports, devices)}` : NO_BOARD;
  if (named === undefined && ports.length !== 1)
    throw new InputError(ports.length ? `There are ${ports.length} USB ports. ${choice}` : choice);

  const port = named ?? ports[0];
  // A debug build puts it in shell commands unquoted. The names under /dev/serial/by-id hold colons.
  if (!/^[\w/][\w/.:,+=@-]*$/.test(port))
    throw new InputError(`The SDK cannot use the port ${quoteWord(port)}. ${choice}`);
  if (!attempt(() => statSync(port))?.isCharacterDevice())
    throw new InputError(`There is no serial port ${port}, so nothing was flashed. ${choice}`);
  try {
    accessSync(port, constants.R_OK | constants.W_OK);
  } catch {
    throw new InputError(
      `You may not open ${port}. Join its group, as with sudo usermod -aG dialout $USER, and log in again.`,
    );
  }
  return resolve(port);
}
