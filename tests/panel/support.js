import { crc32 } from "node:zlib";
import Time from "time";
import { copy, parseValue, setPath } from "../../panel/config/keys";
import { frozenCopy } from "../../host-sim/circuit/config";
import { Simulator } from "../../host-sim/circuit/simulator";
import { loadProject } from "../../host-sim/project/project";
import { startPanel } from "../../panel/start";
import { useBoard } from "../support/modules/board";
import { rig } from "../support/rig";

// XS has these two, and board code that a test calls directly needs them.
ArrayBuffer.fromString = (text) => Uint8Array.from(Buffer.from(text)).buffer;
String.fromArrayBuffer = (buffer) => new TextDecoder("utf-8", { fatal: true }).decode(buffer);

const PARTS = ["matrix", "keypad", "touch", "meter"];
const REFERENCE = loadProject().config.panel;

/** The assignments that leave the reference panel with its console and these parts. */
export const only = (...parts) =>
  PARTS.filter((part) => !parts.includes(part)).map((part) => `${part}=false`);

/** The reference panel's configuration, with changes as `--set` takes them. */
export function changed(...assignments) {
  const panel = copy(REFERENCE);
  for (const assignment of assignments) {
    const [key, value] = assignment.split("=");
    setPath(panel, key, parseValue(value));
  }
  return panel;
}

/** Calls `startPanel` on the reference hardware, as firmware of one's own would. */
export function started(config = changed(), { prepare, hardware, ...options } = {}) {
  const { sim, ...io } = rig(hardware, options);
  const traces = [];
  globalThis.trace = (text) => traces.push(text.trim());
  sim.setVolts(1.3);
  prepare?.(io, sim);
  const panel = startPanel({ config, io });
  sim.advance(200);
  const run = (line) => {
    const reply = panel.run(line);
    sim.advance(60);
    return reply;
  };
  return { sim, panel, traces, run };
}

/** Code that a test calls directly would otherwise read the host's clock. Returns `sim`. */
export function withCalendar(sim) {
  let startMs = 0;
  Time.set = (seconds) => (startMs = 1000 * seconds - sim.timeUs / 1000);
  jest.spyOn(Date, "now").mockImplementation(() => Math.floor(startMs + sim.timeUs / 1000));
  return sim;
}

afterEach(() => jest.restoreAllMocks());

/** A record as the manual describes it, with zlib's checksum. */
export const record = (json) => `${crc32(json).toString(16).padStart(8, "0")} ${json}`;
export const saved = (settings, sequence = 1) =>
  record(JSON.stringify({ version: 1, sequence, settings }));
export const holding = (a, b) => ({
  flash: { faceplate: { "settings-a": a, ...(b && { "settings-b": b }) } },
});

export function restart(sim) {
  sim.inject({ kind: "restart" });
  sim.advance(600);
}

/** The different things that `look` sees in a time. */
export function seen(sim, look, ms = 1000) {
  return new Set(Array.from({ length: ms / 50 }, () => (sim.advance(50), String(look(sim)))));
}

/** `startPanel` from this module, and so with no bundle to evaluate at each boot. */
function bootDirectly(set, options) {
  const panel = changed(...set);
  const boot = ({ modules, trace }) => {
    const io = (name) => modules[`embedded:io/${name.toLowerCase()}`].default;
    globalThis.trace = trace;
    const classes = ["Analog", "Digital", "Serial", "SPI"].map((name) => [name, io(name)]);
    startPanel({ config: frozenCopy(panel), io: Object.fromEntries(classes) });
  };
  // A test may have two boards going.
  const supervise = (work) => (useBoard(sim), work());
  const sim = new Simulator({ config: { panel }, firmware: { boot, supervise }, ...options });
  return sim;
}

/** Starts a panel with `volts` on its input, and reads its greeting. */
export function settled(sim, volts = 1.3) {
  sim.setVolts(volts);
  sim.advance(200);
  sim.greeting = sim.console.splice(0);
  return sim;
}

/** The reference panel, started. */
export const running = (set = [], options = {}, volts) =>
  settled(bootDirectly(set, options), volts);

export const isClosing = (line) => /^(ok|error)( |$)/.test(line);

/** Sends a line, and returns what the console says up to and with the closing reply. */
export function ask(sim, line) {
  const from = sim.console.length;
  sim.send(line);
  for (let ms = 0; ms < 1000 && !sim.console.slice(from).some(isClosing); ms += 20) sim.advance(20);
  sim.advance(40);
  return sim.console.slice(from);
}

export function tap(sim, source, key, ms = source === "touch" ? 200 : 80) {
  sim.press(source, key);
  sim.advance(ms);
  sim.release(source, key);
  sim.advance(source === "touch" ? 200 : 80);
}

/** Presses the keys of the reference keypad that bear these legends. */
export function type(sim, legends) {
  for (const legend of legends) {
    const at = "123A456B789C*0#D".indexOf(legend);
    tap(sim, "keypad", 8 * Math.floor(at / 4) + (at % 4));
  }
}

export const digits = (sim) => sim.view().keypad.text.trim();
export const bar = (sim) => sim.view().touch.rows[0].slice(0, 10);
export const matrix = (sim) => sim.view().matrix.rows;

/** The matrix's lit columns, wherever they stand. */
export function ink(sim) {
  const rows = matrix(sim);
  const columns = Array.from(rows[0], (_, x) => rows.map((row) => row[x]).join(""));
  return columns
    .map((column) => (column.includes("#") ? column : " "))
    .join("")
    .trim();
}

/** Gives the function that says which of `words` a matrix shows: "" if it is dark, or else "?". */
export function matrixReader(words, set = []) {
  const sign = running([...only("matrix"), ...set]);
  const known = new Map(words.map((each) => (ask(sign, `text ${each}`), [ink(sign), each])));
  return (sim) => known.get(ink(sim)) ?? (ink(sim) && "?");
}

/** What `look` sees in turn, without repeats in a row. */
export function sequence(sim, look, ms) {
  const all = Array.from({ length: ms / 50 }, () => (sim.advance(50), look(sim)));
  return all.filter((each, at) => each !== all[at - 1]);
}

/** All that is lit, and how brightly. */
export const picture = (sim) => ({ ...sim.view(), timeUs: 0 });

export function setting(sim, key) {
  const line = ask(sim, "status").find((text) => text.startsWith(`${key} `));
  return line.slice(key.length + 1).replace(" (changed)", "");
}
