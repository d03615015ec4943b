import { checkConfig } from "./config/check";
import type { ConsoleConfig } from "./config/types";
import { runCommand } from "./console/commands";
import { ConsolePort, type LineHandler } from "./console/port";
import { Panel } from "./panel";
import type { PanelIO } from "./parts";

export interface PanelOptions {
  /** `config.panel` from the manifest. */
  config: unknown;
  io: PanelIO;
}

/** Returns a function that prints a line; to nowhere, if there is no console. */
function openConsole(
  config: ConsoleConfig | false,
  io: PanelIO,
  onLine: LineHandler,
): (line: string) => void {
  try {
    if (config) {
      const port = new ConsolePort(config, io, onLine);
      return (line) => port.print(line);
    }
  } catch (error) {
    trace(`fault console: ${(error as Error).message}\n`);
  }
  return () => {};
}

export function isConsoleSound(errors: string[]): boolean {
  return !errors.some((error) => error.toLowerCase().includes("console"));
}

/** Says why, and waits. Throwing would restart the board, again and again. */
function refuseToStart(errors: string[], console: ConsoleConfig | false, io: PanelIO): void {
  const print = openConsole(isConsoleSound(errors) && console, io, () => {
    throw new Error(`the panel is stopped: ${errors[0]}`);
  });
  for (const error of errors) {
    trace(`config: ${error}\n`);
    print(`config: ${error}`);
  }
}

/** Runs the panel that `config` describes. */
export function startPanel({ config: raw, io }: PanelOptions): void {
  const { config, errors, warnings } = checkConfig(raw);
  if (errors.length) return refuseToStart(errors, config.console, io);
  const print = openConsole(config.console, io, (line) => runCommand(panel, line));
  const panel = new Panel(config, io, print);
  for (const warning of warnings) panel.warn(warning);
  print("Faceplate is ready; type help");
}
