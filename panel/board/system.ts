import System, { type Cause } from "faceplate/native/system";
import Timer from "timer";

export const VERSION = "0.3.0";

const WATCHDOG_MS = 5000;
const FEED_MS = 1000;

const CAUSES: Readonly<Record<Cause, string>> = Object.freeze({
  power: "power or the reset button",
  restart: "asked for",
  watchdog: "the watchdog, after a hang",
  abort: "an uncaught error, no memory left, or the firmware's own code",
  panic: "a crash in native code",
  brownout: "a brownout; check the supply",
});

/** A timer feeds it, so it bites whenever the event loop stops turning. */
export function startWatchdog(): void {
  System.feedWatchdog(WATCHDOG_MS);
  Timer.repeat(() => System.feedWatchdog(WATCHDOG_MS), FEED_MS);
}

function uptime(): string {
  const seconds = System.uptimeSeconds();
  const [minutes, hours, days] = [60, 3600, 86_400].map((unit) => Math.floor(seconds / unit));
  const parts = [`${days} d`, `${hours % 24} h`, `${minutes % 60} min`, `${seconds % 60} s`];
  return parts.slice(days ? 0 : hours ? 1 : minutes ? 2 : 3).join(" ");
}

export function listSystem(): string[] {
  const script = System.freeScriptMemory();
  const memory =
    script === undefined
      ? "not simulated"
      : `${script} bytes for scripts, ${System.freeSystemMemory()} for the system`;
  return [
    `version: ${VERSION}`,
    `uptime: ${uptime()}`,
    `last restart: ${CAUSES[System.cause()]}`,
    `free memory: ${memory}`,
  ];
}
