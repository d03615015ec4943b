import { bundleFirmware } from "../../host-sim/engine/bundle";
import { nodeFirmware } from "../../host-sim/engine/node";
import { InputError } from "../../host-sim/errors/input-error";
import { Simulator } from "../../host-sim/circuit/simulator";
import type { Project } from "../../host-sim/project/project";
import { watchProject } from "../../host-sim/project/watch";
import { plainText } from "../../host-sim/views/plain-text";
import { crashLine, describeCrash, violationLines } from "../../host-sim/views/report";
import { Secrets } from "../../host-sim/views/secrets";
import { LiveView } from "../../host-sim/terminal/live";
import type { SimOptions } from "./options";
import { type Recording, recordWires } from "./recording";
import { openSerialPort } from "./serial";
import type { Setup } from "./setup";

/** One build of the project, from its power-up. */
interface Build {
  simulator: Simulator;
  secrets: Secrets;
  /** Equal for builds that would behave alike. */
  fingerprint: string;
}

function build(setup: Setup, project: Project): Build {
  const bundle = bundleFirmware(project);
  const board = setup.boardFor(project);
  return {
    simulator: new Simulator({ ...board, firmware: nodeFirmware(bundle) }),
    secrets: new Secrets(project.config),
    fingerprint: JSON.stringify([bundle, board]),
  };
}

/** Says what went wrong, now that the screen is given back. Returns whether nothing did. */
function report({ simulator, secrets }: Build, stopped: LiveView["stopped"]): boolean {
  const notes = simulator.notes(stopped !== undefined).map((note) => `note: ${plainText(note)}`);
  for (const line of [...violationLines(simulator.violations), ...notes])
    process.stdout.write(`${line}\n`);
  if (!stopped) return !simulator.violations.length;
  if (stopped.error instanceof InputError) throw stopped.error;
  const crash = secrets.hide(describeCrash(stopped.error));
  process.stderr.write(`${crashLine(crash, simulator.timeUs)}\n`);
  return false;
}

/**
 * Shows the panel in the terminal until the user quits, and powers it up afresh after each edit.
 * Returns whether all went well with the last build.
 */
export async function runInteractive(
  setup: Setup,
  { vcd, network, serial }: SimOptions,
): Promise<boolean> {
  const connect = network ? (await import("./network")).connectNetwork : undefined;
  let current = build(setup, setup.project);
  const cable = serial === undefined ? undefined : await openSerialPort(serial, current.simulator);
  let recording: Recording | undefined;
  let sockets: { close(): Promise<void> } | undefined;
  function powerUp({ simulator }: Build): void {
    simulator.network.setTime(Date.now());
    cable?.attach(simulator);
    void sockets?.close();
    sockets = connect?.(simulator, (line) => view.note(line));
    recording?.abandon();
    recording = vcd === undefined ? undefined : recordWires(vcd, simulator.wireNames);
    if (recording) simulator.on("wire", recording.wire);
  }

  powerUp(current);
  const view = new LiveView(current.simulator, current.secrets);
  const stopWatching = watchProject(setup.load, {
    built: setup.project,
    build(project) {
      const next = build(setup, project);
      view.showProblem(undefined);
      if (next.fingerprint === current.fingerprint) return;
      powerUp(next);
      current = next;
      view.reload(next.simulator, next.secrets);
    },
    fail: (message) => view.showProblem(message),
  });
  try {
    await view.run();
    recording?.finish(current.simulator.timeUs);
  } finally {
    stopWatching();
    recording?.abandon();
    cable?.close();
    await sockets?.close();
  }
  return report(current, view.stopped);
}
