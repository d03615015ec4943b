import { InputError } from "../../host-sim/errors/input-error";
import { runHeadless } from "./headless";
import { runInteractive } from "./interactive";
import type { SimOptions } from "./options";
import { setUp } from "./setup";

type Mode = "web" | "interactive" | "headless";

function chooseMode(options: SimOptions): Mode {
  if (options.web || options.webBuild !== undefined) return "web";
  const terminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
  return terminal && options.scenario === undefined && !options.json ? "interactive" : "headless";
}

/** Does what `faceplate sim` was asked to, and returns the exit code. */
export async function runSim(manifest: string | undefined, options: SimOptions): Promise<number> {
  const mode = chooseMode(options);
  if (options.port !== undefined && !options.web) {
    throw new InputError("--port is the port of the web page. Add --web, or leave it out.");
  }
  if (options.engine === "xs" && mode !== "headless") {
    throw new InputError(
      "--engine xs plays scenarios only. Give it --scenario FILE, and no --web.",
    );
  }
  for (const flag of ["network", "serial"] as const)
    if (options.engine === "xs" && options[flag] !== undefined)
      throw new InputError(`--${flag} needs Node's sockets. Leave out --engine xs.`);

  const setup = setUp(manifest, options, mode !== "headless");
  if (mode === "web") {
    const { runWeb } = await import("./web");
    await runWeb(setup, options);
    return 0;
  }
  const passed =
    mode === "interactive"
      ? await runInteractive(setup, options)
      : await runHeadless(setup, options);
  return passed ? 0 : 1;
}
