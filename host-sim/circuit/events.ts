import type { Transfer } from "../chips/model";
import type { Violation } from "../signals/violation";
import type { WireState } from "../signals/wire";

export interface SimulatorEvents {
  wire(name: string, state: WireState, timeNs: number): void;
  transfer(transfer: Transfer): void;
  console(line: string, timeUs: number): void;
  /** Each byte that the console sends, Improv's packets included. */
  serial(byte: number): void;
  /** The board has restarted with other stored wiring, and the circuit has been built anew. */
  rewired(): void;
  trace(line: string, timeUs: number): void;
  violation(violation: Violation, excused: boolean): void;
  /** `instructions` and `source`, the `file:line` of the callback's function, need `mips`. */
  callback(startUs: number, endUs: number, instructions: number, source?: string): void;
}

export type EventName = keyof SimulatorEvents;

/** Node's EventEmitter is not portable, and allocates for each event. */
export class Events {
  /** Undefined while nobody listens, so that `emit.wire?.(…)` then costs next to nothing. */
  readonly emit: Partial<SimulatorEvents> = {
    wire: undefined,
    transfer: undefined,
    console: undefined,
    serial: undefined,
    rewired: undefined,
    trace: undefined,
    violation: undefined,
    callback: undefined,
  };
  #subscriptions: { event: EventName; listener: (...values: never[]) => void }[] = [];

  on<Name extends EventName>(event: Name, listener: SimulatorEvents[Name]): () => void {
    if (!Object.keys(this.emit).includes(event))
      throw new TypeError(`There is no event "${event}"; use ${Object.keys(this.emit).join(", ")}`);
    const subscription = { event, listener };
    this.#subscriptions.push(subscription);
    this.#rebuild(event);
    return () => {
      this.#subscriptions = this.#subscriptions.filter((other) => other !== subscription);
      this.#rebuild(event);
    };
  }

  #rebuild(event: EventName): void {
    const listeners = this.#subscriptions
      .filter((other) => other.event === event)
      .map((other) => other.listener);
    const all = (...values: never[]): void => listeners.forEach((listener) => listener(...values));
    Object.assign(this.emit, { [event]: listeners.length > 1 ? all : listeners[0] });
  }
}
