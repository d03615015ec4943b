import { Board } from "./board/board";
import { startWatchdog } from "./board/system";
import { Commands } from "./commands/commands";
import { listWarnings } from "./commands/status";
import { openConsole } from "./console/port";
import { Handle } from "./handle";
import { Jobs } from "./jobs";
import { Controls } from "./keys/controls";
import { Panel } from "./panel";
import type { PanelHandle } from "./panel-handle";
import type { PanelIO } from "./parts";
import { Settings } from "./settings/settings";
import { stopPanel } from "./stopped";

/** What `startPanel` needs. */
export interface PanelOptions {
  /** `config.panel` from the manifest. */
  config: unknown;
  /** The ECMA-419 classes that it opens. */
  io: PanelIO;
  /** Whether the board restarts if a callback runs for over 5 s. */
  watchdog?: boolean;
}

/** Joins the core to its ways in: the console, the keys and the handle. */
function runPanel(board: Board, io: PanelIO): PanelHandle {
  const settings = new Settings(board.inForce);
  const { keypad, touch, meter, network, actions } = settings.config;
  const jobs = new Jobs((problem) => panel.warn([problem]));
  const port = openConsole(settings.config, io, jobs, (line) => commands.run(line));
  const panel: Panel = new Panel(settings, io, jobs, (line) => port?.print(line));
  const commands: Commands = new Commands(panel, board);
  board.attach(port, settings);
  if (keypad || touch || actions.length) new Controls(panel, commands, io.Digital);
  if (port) {
    // A sign knows when its long callbacks come, so it needs no timer to keep the UART from filling.
    const isSign = !(keypad || touch || meter || network);
    jobs.onIdle = () => port.watch(!isSign || !panel.show.isPlain);
    jobs.onIdle();
    panel.events.on("setting", (key) => {
      const { console } = panel.config;
      if (console && key.startsWith("console.")) port.setEcho(console.echo);
    });
  }
  panel.warn(listWarnings(panel, board));
  panel.print("Faceplate is ready; type help");
  return new Handle(panel, commands, board);
}

/** Runs the panel that `config` describes. If that is wrong, it shows why and does not throw. */
export function startPanel({ config, io, watchdog }: PanelOptions): PanelHandle {
  if (watchdog) startWatchdog();
  const board = new Board(config);
  return board.inForce.errors.length ? stopPanel(board, io) : runPanel(board, io);
}
