/** Improv Wi-Fi over the console's wire: how a browser's installer names, scans and joins. */
import Timer from "timer";
import { bytesOf } from "../../panel/bytes";
import { BOARDS } from "../../panel/config/boards";
import type { ImprovWire } from "../../panel/console/improv";
import type { PanelHandle } from "../../panel/handle";
import type { Access } from "./access";

const Packet = Object.freeze({ state: 1, error: 2, command: 3, result: 4 });
const State = Object.freeze({ ready: 2, joining: 3, joined: 4 });
const Command = Object.freeze({ join: 1, state: 2, identity: 3, scan: 4 });
const Problem = Object.freeze({ none: 0, badPacket: 1, unknownCommand: 2, cannotJoin: 3 });

/** An installer keeps the settings only if its manifest has the same name. */
const FIRMWARE = "Faceplate";
/** The usual client takes a length of 10 for the end of a line, and drops the packet. */
const LINE_FEED = 10;
const PAUSE_MS = 10;

/** The text whose length is at `at`. Throws if it is cut short, or is not UTF-8. */
function readText(data: Uint8Array, at: number): string {
  const end = at + 1 + data[at];
  if (!(end <= data.length)) throw new RangeError("cut short");
  return String.fromArrayBuffer(data.slice(at + 1, end).buffer);
}

class Improv {
  readonly #wire: ImprovWire;
  readonly #panel: PanelHandle;
  readonly #access: Access;

  constructor(wire: ImprovWire, panel: PanelHandle, access: Access) {
    this.#wire = wire;
    this.#panel = panel;
    this.#access = access;
  }

  hear(type: number, data: Uint8Array | undefined): void {
    if (data && type !== Packet.command) return;
    if (!data || data[1] !== data.length - 2) return this.tellProblem(Problem.badPacket);
    this.tellProblem(Problem.none);
    this.run(data).catch(() => this.tellProblem(Problem.badPacket));
  }

  private tellState(state: number): void {
    this.#wire.send(Packet.state, [state]);
  }

  private tellProblem(problem: number): void {
    this.#wire.send(Packet.error, [problem]);
  }

  private tellResult(command: number, texts: readonly string[]): void {
    const data = texts.flatMap((text) => {
      const bytes = bytesOf(text);
      return [bytes.length, ...bytes];
    });
    if (data.length + 2 === LINE_FEED) data.push(0);
    this.#wire.send(Packet.result, [command, data.length].concat(data));
  }

  /** Whoever has the wire has the console, so the address lets them straight in. */
  private async tellAddress(command: number): Promise<void> {
    const { url, trial } = this.#access.state;
    if (trial?.outcome === "trying") return this.tellState(State.joining);
    if (!url) return this.tellState(State.ready);
    const token = await this.#access.token();
    this.tellState(State.joined);
    this.tellResult(command, [`${url}#token=${encodeURIComponent(token)}`]);
  }

  private async join(data: Uint8Array): Promise<void> {
    const outcome = this.#access.join(readText(data, 2), readText(data, 3 + data[2]));
    this.tellState(State.joining);
    if (!(await outcome)) return this.tellAddress(Command.join);
    this.tellState(State.ready);
    this.tellProblem(Problem.cannotJoin);
  }

  private async run(data: Uint8Array): Promise<void> {
    const command = data[0];
    if (command === Command.join) return this.join(data);
    if (command === Command.state) return this.tellAddress(command);
    if (command === Command.identity) {
      const { board, network } = this.#panel.config;
      const { version } = this.#panel.board;
      const name = network ? network.name : "";
      return this.tellResult(command, [FIRMWARE, version, BOARDS[board].name, name]);
    }
    if (command !== Command.scan) return this.tellProblem(Problem.unknownCommand);
    for (const { ssid, rssi, secured } of await this.#access.scan()) {
      this.tellResult(command, [ssid, String(rssi), secured ? "YES" : "NO"]);
      // One a callback, so that words go on scrolling.
      await new Promise((resolve) => Timer.set(resolve, PAUSE_MS));
    }
    this.tellResult(command, []);
  }
}

export function serveImprov(panel: PanelHandle, access: Access): void {
  const wire = panel.board.improv;
  if (!wire) return;
  const improv = new Improv(wire, panel, access);
  wire.onPacket = (type, data) => improv.hear(type, data);
}
