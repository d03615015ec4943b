import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder for one suite. The function gives a path in it, and writes `content` there if given. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "faceplate-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = "", content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export function dots(rows, duty = 1 / 8) {
  return { rows, duty: rows.map((row) => [...row].map((dot) => (dot === "#" ? duty : 0))) };
}

export function digits(text, segments, colons = []) {
  const each = (value) => segments.map(() => value);
  return { text, segments, colons, blinking: each(false), duty: each(1 / 8) };
}
