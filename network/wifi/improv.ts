/** Improv Wi-Fi over the console's wire: how a browser's installer names, scans and joins. */
import Timer from "timer";
import { bytesOf } from "../../panel/bytes";
import { BOARDS } from "../../panel/config/boards";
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

export function serveImprov(panel: PanelHandle, access: Access): void {
  const wire = panel.board.improv;
  if (!wire) return;
  const tellState = (state: number): void => wire.send(Packet.state, [state]);
  const tellProblem = (problem: number): void => wire.send(Packet.error, [problem]);

  const tellResult = (command: number, texts: readonly string[]): void => {
    const data = texts.flatMap((text) => {
      const bytes = bytesOf(text);
      return [bytes.length, ...bytes];
    });
    if (data.length + 2 === LINE_FEED) data.push(0);
    wire.send(Packet.result, [command, data.length].concat(data));
  };

  /** Whoever has the wire has the console, so the address lets them straight in. */
  const tellAddress = async (command: number): Promise<void> => {
    const { url, trial } = access.state;
    if (trial?.outcome === "trying") return tellState(State.joining);
    if (!url) return tellState(State.ready);
    const token = await access.token();
    tellState(State.joined);
    tellResult(command, [`${url}#token=${encodeURIComponent(token)}`]);
  };

  const join = async (data: Uint8Array): Promise<void> => {
    const outcome = access.join(readText(data, 2), readText(data, 3 + data[2]));
    tellState(State.joining);
    if (!(await outcome)) return tellAddress(Command.join);
    tellState(State.ready);
    tellProblem(Problem.cannotJoin);
  };

  const run = async (data: Uint8Array): Promise<void> => {
    const command = data[0];
    if (command === Command.join) return join(data);
    if (command === Command.state) return tellAddress(command);
    if (command === Command.identity) {
      const { board, network } = panel.config;
      const name = network ? network.name : "";
      return tellResult(command, [FIRMWARE, panel.board.version, BOARDS[board].name, name]);
    }
    if (command !== Command.scan) return tellProblem(Problem.unknownCommand);
    for (const { ssid, rssi, secured } of await access.scan()) {
      tellResult(command, [ssid, String(rssi), secured ? "YES" : "NO"]);
      // One a callback, so that words go on scrolling.
      await new Promise((resolve) => Timer.set(resolve, PAUSE_MS));
    }
    tellResult(command, []);
  };

  wire.onPacket = (type, data) => {
    if (data && type !== Packet.command) return;
    if (!data || data[1] !== data.length - 2) return tellProblem(Problem.badPacket);
    tellProblem(Problem.none);
    run(data).catch(() => tellProblem(Problem.badPacket));
  };
}
