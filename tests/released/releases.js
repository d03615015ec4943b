import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** A folder for each release, which holds files of that release and what it printed. */
export const RELEASES = readdirSync(__dirname)
  .filter((name) => /^\d/.test(name))
  .map((name) => join(__dirname, name));

export const hasNetwork = (release) => existsSync(join(release, "network.json"));
