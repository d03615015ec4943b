import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeHeapSnapshot } from "node:v8";

/** V8's own: it goes on compiling rarely run functions for many virtual hours. */
const ENGINE_TYPES = ["code", "hidden", "object shape"];

/** The bytes of all live objects, arrays, strings and buffers in this process. */
export function liveDataBytes(): number {
  const folder = mkdtempSync(join(tmpdir(), "faceplate-heap-"));
  try {
    const { snapshot, nodes } = JSON.parse(
      readFileSync(writeHeapSnapshot(join(folder, "heap")), "utf8"),
    );
    const fields: string[] = snapshot.meta.node_fields;
    const [type, size] = [fields.indexOf("type"), fields.indexOf("self_size")];
    const typeNames: string[] = snapshot.meta.node_types[type];
    let bytes = 0;
    for (let at = 0; at < nodes.length; at += fields.length)
      if (!ENGINE_TYPES.includes(typeNames[nodes[at + type]])) bytes += nodes[at + size];
    return bytes;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
