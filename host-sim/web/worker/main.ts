import { InputError } from "../../errors/input-error";
import { Simulator } from "../../circuit/simulator";
import {
  BUS_NAMES,
  busOf,
  type Command,
  type Problem,
  type Report,
  type Workbench,
} from "../protocol";
import { workerFirmware } from "./firmware";
import { Session } from "./session";

declare const self: {
  onmessage: (event: { data: Command }) => void;
  postMessage(report: Report): void;
};

let session: Session;

function start({ board, firmware }: Workbench): void {
  const simulator = new Simulator({ ...board, firmware: workerFirmware(firmware) });
  session = new Session(simulator);
  announce(simulator);
  simulator.on("rewired", () => announce(simulator));
}

function announce(simulator: Simulator): void {
  const { panel, warnings } = simulator;
  const wireNames = simulator.wireNames.filter((wire) => busOf(wire) in BUS_NAMES);
  self.postMessage({ kind: "ready", hardware: { panel, warnings, wireNames } });
}

function obey(command: Command): void {
  if (command.kind === "start") return start(command.workbench);
  if (command.kind !== "run") return session.perform(command);
  try {
    session.run(command.ms, command.hurried);
  } finally {
    // After a crash too: the last lines before it are the ones that matter.
    self.postMessage({ kind: "frame", frame: session.takeFrame(command.capturesOf) });
  }
}

function describe(error: unknown): Problem {
  if (error instanceof InputError) return { title: "The board stopped", detail: error.message };
  const stack = error instanceof Error ? error.stack : undefined;
  return { title: "The firmware crashed", detail: stack ?? String(error) };
}

self.onmessage = ({ data }) => {
  try {
    obey(data);
  } catch (error) {
    self.postMessage({ kind: "problem", problem: describe(error) });
  }
};
