import {
  closeSync,
  copyFileSync,
  fstatSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const COARSEST_NS = 100;
const CHUNK = 1 << 16;

interface Signal {
  id: string;
  state: string;
  /** Shared by the wires of one bus: `max_clk` and `max_din`, say. */
  bus: { lastEdgeNs: number };
}

/** VCD names its signals with printable characters. Letters alone cannot be taken for `#` or `$`. */
function identifier(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : identifier(Math.floor(index / 26) - 1) + letter;
}

/**
 * Streams wires to a Value Change Dump. sigrok expands such a file to one sample a tick, so the
 * tick starts coarse, and is made finer only when two edges of one bus come closer than it.
 */
export class VcdWriter {
  readonly #path: string;
  readonly #signals = new Map<string, Signal>();
  #file: number;
  #tickNs: number;
  #lastTick = 0;
  #latestNs = 0;
  #pending: string;

  constructor(path: string, wireNames: readonly string[]) {
    this.#path = path;
    this.#file = openSync(path, "w");
    // What has gone down a pipe cannot be rescaled.
    this.#tickNs = fstatSync(this.#file).isFile() ? COARSEST_NS : 1;

    const buses = new Map<string, Signal["bus"]>();
    const header = [this.#timescale, "$scope module faceplate $end"];
    wireNames.forEach((name, index) => {
      const [prefix] = name.split("_");
      if (!buses.has(prefix)) buses.set(prefix, { lastEdgeNs: 0 });
      this.#signals.set(name, { id: identifier(index), state: "", bus: buses.get(prefix)! });
      header.push(`$var wire 1 ${identifier(index)} ${name} $end`);
    });
    this.#pending = [...header, "$upscope $end", "$enddefinitions $end", "#0", ""].join("\n");
  }

  change(name: string, state: string, timeNs: number): void {
    const signal = this.#signals.get(name);
    // A part that `configure` adds comes after the header, which names every wire.
    if (!signal || state === signal.state) return;
    const ns = Math.round(timeNs);
    const gap = ns - signal.bus.lastEdgeNs;
    while (gap > 0 && gap < this.#tickNs) this.#refine();
    signal.bus.lastEdgeNs = this.#latestNs = ns;
    signal.state = state;
    this.#stamp(Math.floor(ns / this.#tickNs));
    this.#pending += `${state}${signal.id}\n`;
    if (this.#pending.length >= CHUNK) this.#flush();
  }

  /** Ends the file at `timeNs`, or just after the last change: readers drop what has no length. */
  close(timeNs = this.#latestNs): void {
    this.#stamp(Math.max(this.#lastTick + 1, Math.floor(timeNs / this.#tickNs)));
    this.#flush();
    closeSync(this.#file);
  }

  get #timescale(): string {
    return `$timescale ${this.#tickNs} ns $end`;
  }

  #stamp(tick: number): void {
    if (tick <= this.#lastTick) return;
    this.#lastTick = tick;
    this.#pending += `#${tick}\n`;
  }

  #flush(): void {
    const text = this.#pending;
    this.#pending = "";
    try {
      writeFileSync(this.#file, text);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
    }
  }

  /** Writes the file so far again, with ticks a tenth as long. */
  #refine(): void {
    this.#flush();
    this.#tickNs /= 10;
    this.#lastTick *= 10;
    const folder = mkdtempSync(join(tmpdir(), "faceplate-"));
    try {
      const copy = join(folder, "coarse.vcd");
      copyFileSync(this.#path, copy);
      closeSync(this.#file);
      this.#file = openSync(this.#path, "w");
      for (const lines of wholeLines(copy)) {
        this.#pending = lines
          .replace(/^\$timescale.*/, this.#timescale)
          .replace(/^#[1-9]\d*$/gm, "$&0");
        this.#flush();
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

/** A file's text in chunks that end where a line does. */
function* wholeLines(path: string): Generator<string> {
  const file = openSync(path, "r");
  const buffer = Buffer.alloc(CHUNK);
  try {
    for (let position = 0, count; (count = readSync(file, buffer, 0, CHUNK, position));) {
      const length = buffer.lastIndexOf("\n", count - 1) + 1;
      position += length;
      yield buffer.toString("latin1", 0, length);
    }
  } finally {
    closeSync(file);
  }
}
