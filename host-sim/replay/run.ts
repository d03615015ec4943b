import { Replay } from "./replay";
import { JsonReport, TextReport, type Report } from "./reports";
import type { ReplayOptions } from "./subject";
import { textOf } from "./text-stream";

/** Waits for the text to leave, so that a slow reader holds up the replay and fills no memory. */
async function print(text: string): Promise<void> {
  if (text) await new Promise((done) => process.stdout.write(text, done));
}

/** Returns the exit code. */
export async function runReplay(path: string, options: ReplayOptions): Promise<number> {
  const name = path === "-" ? "standard input" : path;
  const report: Report = options.json ? new JsonReport() : new TextReport();
  const replay = new Replay(name, options, report);
  try {
    for await (const text of textOf(path, name)) {
      replay.push(text);
      await print(report.take());
    }
    const { stdout, stderr } = report.finish(replay.end());
    process.stderr.write(stderr);
    await print(stdout);
  } finally {
    // The frames before a damaged line are still worth having.
    await print(report.take());
  }
  return report.violations ? 1 : 0;
}
