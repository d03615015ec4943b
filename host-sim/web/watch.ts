import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Problem, Workbench } from "./protocol";
import { describeProject, type WebOptions } from "./workbench";

const POLL_MS = 300;

function stamp(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs}:${size}`;
  } catch {
    return "gone";
  }
}

/**
 * Reports the project now and after each change, until the returned function is called. It polls,
 * which also works on shared folders and with editors that save by renaming.
 */
export function watchProject(
  options: WebOptions,
  report: (workbench: Workbench | Problem) => void,
): () => void {
  /** Unknown while the manifest does not load, so every poll then tries it again. */
  let paths: string[] | undefined;
  let stamps = "";

  function build(): Workbench | Problem {
    paths = undefined;
    try {
      const project = options.load();
      // A folder's time changes when a file appears in it that a wildcard may match.
      paths = [...new Set(project.files.flatMap((file) => [file, dirname(file)]))];
      stamps = paths.map(stamp).join();
      return describeProject(project, options);
    } catch (error) {
      const detail = error instanceof Error ? error.message : String(error);
      return { title: "The project does not build", detail };
    }
  }

  report(build());
  const timer = setInterval(() => {
    if (paths?.map(stamp).join() !== stamps) report(build());
  }, POLL_MS);
  return () => clearInterval(timer);
}
