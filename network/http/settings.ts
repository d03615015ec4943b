/** The table of keys over HTTP: listing it, changing it, and backups. */
import { readJson, readJsonBytes } from "../../panel/board/json";
import type { Backup } from "../../panel/board/restore";
import { bytesOf } from "../../panel/bytes";
import { applyRule } from "../../panel/config/apply";
import { copy, isTree, type Tree } from "../../panel/config/keys";
import { LIVE_KEYS, valueOf, type LiveKey } from "../../panel/config/live";
import { group, text, type Group, type Rule } from "../../panel/config/rule";
import { SCHEMA } from "../../panel/config/schema";
import type { PanelConfig } from "../../panel/config/types";
import type { PanelHandle } from "../../panel/handle";
import { freezeJobs, type Job } from "../../panel/jobs";
import { writeJson } from "../../panel/settings/write-json";
import { inPieces, type Source } from "../payload";
import { decode } from "./message";

type Changes = [key: string, value: unknown][];

const KEYS_A_PIECE = 6;
const KEYS_A_STEP = 12;
const PIECES_A_CALLBACK = 2;
const BACKUP = group({ faceplate: text("", 32), wiring: SCHEMA, settings: SCHEMA });

const changedKeys = (panel: PanelHandle): LiveKey[] =>
  LIVE_KEYS.filter(({ name }) => panel.isChanged(name));

/** Without what a group derives from its fields. */
function publish(rule: Rule): object {
  if (rule.type === "list") return { ...rule, item: publish(rule.item) };
  if (rule.type !== "group") return rule;
  const fields = Object.fromEntries(rule.names.map((name, at) => [name, publish(rule.rules[at])]));
  return { type: rule.type, fields };
}

interface Entry extends Omit<LiveKey, "section"> {
  /** Its JSON up to the value. It is made at preload, so it costs a board no time and no heap. */
  readonly json: string;
}

function gather({ names, rules }: Group, above: readonly string[]): Entry[] {
  return rules.flatMap((rule, index) => {
    const path = Object.freeze([...above, names[index]]);
    const name = path.join(".");
    const shown = rule.type === "group" ? { type: rule.type, or: rule.or } : copy(publish(rule));
    const json = `{"key":"${name}","rule":${JSON.stringify(shown)}`;
    const entry = Object.freeze({ name, path, rule, json });
    if (rule.type !== "group") return [entry];
    return (rule.or === undefined ? [] : [entry]).concat(gather(rule, path));
  });
}

const ENTRIES: readonly Entry[] = Object.freeze(gather(SCHEMA, []));

function describe(entry: Entry, config: PanelConfig, changed: readonly string[]): string {
  const { rule, name, json } = entry;
  const value = valueOf(config, entry as Entry & LiveKey);
  if (value === undefined) return `${json}}`;
  const end = changed.includes(name) ? ',"changed":true}' : "}";
  if (rule.secret) return `${json},"isSet":${value !== ""}${end}`;
  const shown = rule.type === "group" ? value !== false : JSON.stringify(copy(value));
  return `${json},"value":${shown}${end}`;
}

/** A JSON list of `Setting`. It is too long to hold, so it is written twice: once just to count it. */
export function* listSettings(panel: PanelHandle): Job<Source> {
  const { config } = panel;
  const changed = changedKeys(panel).map(({ name }) => name);
  const pieces = Math.ceil(ENTRIES.length / KEYS_A_PIECE);
  function write(piece: number): Uint8Array {
    const entries = ENTRIES.slice(piece * KEYS_A_PIECE, (piece + 1) * KEYS_A_PIECE);
    const lines = entries.map((entry) => describe(entry, config, changed)).join(",\n");
    return bytesOf(`${piece ? "," : "["}\n${lines}${piece + 1 < pieces ? "" : "\n]\n"}`);
  }
  let bytes = 0;
  for (let piece = 0; piece < pieces; piece++) {
    if (piece % PIECES_A_CALLBACK === 0) yield;
    bytes += write(piece).length;
  }
  yield;
  return inPieces(bytes, write);
}

/** Adds to `changes`. Throws unless each value in `tree` is of a live key, and keeps its rule. */
function* gatherChanges(
  changes: Changes,
  tree: Tree,
  { fields }: Group = SCHEMA,
  prefix = "",
): Job {
  for (const name of Object.keys(tree)) {
    const [rule, value, key] = [fields[name], tree[name], prefix + name];
    if (rule.type === "group" && isTree(value)) {
      yield* gatherChanges(changes, value, rule, `${key}.`);
      continue;
    }
    if (!rule.live) throw new Error(`${key} is wiring, not a setting; change it with configure`);
    const errors: string[] = [];
    applyRule(rule, value, key, { errors, pins: [] });
    if (errors.length) throw new Error(errors[0]);
    if (changes.push([key, value]) % KEYS_A_STEP === 0) yield;
  }
}

function* readChanges(reading: Job<Tree>): Job<Changes> {
  const changes: Changes = [];
  yield* gatherChanges(changes, yield* reading);
  return changes;
}

export function changeSettings(panel: PanelHandle, body: Uint8Array): Promise<string[]> {
  return panel.change(readChanges(readJson(decode(body))));
}

/** The lines of a JSON file, with a setting on each. */
export function* writeBackup(panel: PanelHandle): Job<string[]> {
  const { config, board } = panel;
  const saved = changedKeys(panel).filter(({ rule }) => !rule.secret);
  const lines = [`{\n  "faceplate": "${board.version}",`, "", '  "settings": {'];
  for (let index = 0; index < saved.length; index++) {
    if (index % KEYS_A_STEP === 0) yield;
    const value = JSON.stringify(valueOf(config, saved[index]));
    lines.push(`    "${saved[index].name}": ${value}${index < saved.length - 1 ? "," : ""}`);
  }
  yield;
  const { wiring } = board;
  yield;
  lines[1] = `${yield* writeJson(wiring, '  "wiring": ')},`;
  return lines.concat("  }\n}\n");
}

/** It reads the bytes where they are, since a C3 has no room for copies of a large backup. */
function* readBackup(body: Uint8Array): Job<Backup> {
  let tree: Tree = {};
  try {
    tree = yield* readJsonBytes(body, BACKUP);
  } catch (error) {
    if (decode(body).includes("faceplate")) throw error;
  }
  if (!tree.faceplate || !isTree(tree.wiring) || !isTree(tree.settings))
    throw new Error("that is not a backup; use a file that the page or GET /backup has made");
  const settings: Changes = [];
  yield* gatherChanges(settings, tree.settings);
  return { wiring: tree.wiring, settings };
}

export function restoreBackup(panel: PanelHandle, body: Uint8Array): Promise<string[]> {
  return panel.restore(readBackup(body));
}

freezeJobs(listSettings, gatherChanges, readChanges, writeBackup, readBackup);
