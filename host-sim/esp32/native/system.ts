import { seededRandom } from "../../signals/random";
import { type Appointment, MS } from "../../signals/timeline";
import type { Hardware } from "../io/hardware";

/** As `faceplate/native/system` names them. An uncaught error ends a run, and restarts nothing. */
export type Cause = "power" | "restart" | "watchdog";

/** The watchdog, and what else `faceplate/native/system` reaches. */
export class System {
  cause: Cause = "power";
  readonly #hardware: Hardware;
  readonly #restart: (cause: Cause) => void;
  readonly #random: () => number;
  #bite: Appointment | undefined = undefined;
  #biteAt = 0;

  constructor(hardware: Hardware, seed: number, restart: (cause: Cause) => void) {
    this.#hardware = hardware;
    this.#restart = restart;
    // A stream of its own, so that drawing on it changes no noise or bounce.
    this.#random = seededRandom(seed);
  }

  reset(cause: Cause): void {
    this.cause = cause;
    this.#hardware.cpu.timeline.cancel(this.#bite);
    this.#bite = undefined;
  }

  /** For a callback that would never return. If the watchdog is on, this throws once it bites. */
  hang(): void {
    const { cpu } = this.#hardware;
    if (this.#bite) cpu.spend(Math.max(0, this.#biteAt - cpu.timeline.now));
  }

  createModule(): object {
    const { cpu } = this.#hardware;
    const bits = (count: number): number => Math.floor(this.#random() * 2 ** count);
    // A locally administered address, which no real board has.
    const id = `020000${bits(24).toString(16).padStart(6, "0")}`;
    return {
      feedWatchdog: (ms: number) => (cpu.call(), this.#feed(ms)),
      restart: () => (this.#restart("restart"), cpu.spend(0)),
      cause: () => (cpu.call(), this.cause),
      uptimeSeconds: () => (cpu.call(), Math.floor((cpu.timeline.now - cpu.startedAt) / 1000 / MS)),
      freeScriptMemory: () => cpu.call(),
      freeSystemMemory: () => cpu.call(),
      id: () => (cpu.call(), id),
      random: () => (cpu.call(), bits(32)),
    };
  }

  #feed(ms: number): void {
    const { cpu, report } = this.#hardware;
    const { timeline } = cpu;
    timeline.cancel(this.#bite);
    this.#biteAt = timeline.now + ms * MS;
    this.#bite = timeline.after(ms * MS, () => {
      report("watchdog", "a hang, so the board restarted", `a turn of the event loop in ${ms} ms`);
      this.#restart("watchdog");
    });
  }
}
