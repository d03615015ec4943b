import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { statSync, utimesSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { version as acornVersion } from "acorn";
import { version as esbuildVersion } from "esbuild";
import { PACKAGE_ROOT } from "../project/paths";

const MOST_BYTES = 64 << 20;
/** Each entry counts as at least this, which bounds how many there are. */
const LEAST_BYTES = 100_000;

/** The user's own, because our folder may be read-only, and `npm ci` would empty it. */
export const cacheFolder = (): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "faceplate");

/** Stands for all the code that makes an entry. */
function hashSimulator(): string {
  const hash = createHash("sha256").update(`${acornVersion} ${esbuildVersion}`);
  const folder = join(PACKAGE_ROOT, "host-sim");
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort())
    if (path.endsWith(".ts")) hash.update(path).update(readFileSync(join(folder, path)));
  return hash.update(readFileSync(join(PACKAGE_ROOT, "package.json"))).digest("hex");
}

let simulatorHash: string | undefined;

function dropLeastUsed(folder: string): void {
  const entries = readdirSync(folder).flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    return stats ? { name, usedMs: stats.mtimeMs, bytes: Math.max(stats.size, LEAST_BYTES) } : [];
  });
  let total = 0;
  for (const { name, bytes } of entries.sort((a, b) => b.usedMs - a.usedMs))
    if ((total += bytes) > MOST_BYTES) rmSync(join(folder, name), { force: true });
}

/**
 * Gives what `make` gave before, in any process, for the same `inputs` and the same simulator. Both
 * are plain JSON. A cache that cannot be read or written costs only time.
 */
export function cached<T>(inputs: unknown, make: () => T): T {
  const hash = createHash("sha256").update((simulatorHash ??= hashSimulator()));
  const folder = join(cacheFolder(), "bundles");
  const file = join(folder, `${hash.update(JSON.stringify(inputs)).digest("hex")}.json`);
  try {
    const found = JSON.parse(readFileSync(file, "utf8")) as T;
    utimesSync(file, new Date(), new Date());
    return found;
  } catch {
    // It is made below.
  }
  const made = make();
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const draft = join(folder, `${randomUUID()}.part`);
    writeFileSync(draft, JSON.stringify(made));
    renameSync(draft, file);
    dropLeastUsed(folder);
  } catch {
    // It will be made again.
  }
  return made;
}
