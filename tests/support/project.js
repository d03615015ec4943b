import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const folders = [];

afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder for this suite. The function gives a path in it, and writes `content` there if given. */
export function scratchFolder() {
  const folder = writeProject({});
  return (name = "", content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** Writes files into a folder that lasts for this suite. A plain object is written as JSON. */
export function writeProject(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "faceplate-test-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}
