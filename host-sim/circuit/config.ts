import { checkConfig, type CheckedConfig } from "../../panel/config/check";
import { copy, isTree, type Tree } from "../../panel/config/keys";
import { overlay } from "../../panel/config/overlay";
import { InputError } from "../errors/input-error";
import type { FlashContents } from "../esp32/flash";

/** Groups merge key by key. Anything else in `changes`, a list too, replaces what was there. */
export function merge(base: unknown, changes: unknown): unknown {
  if (changes === undefined) return base;
  if (!isTree(base) || !isTree(changes)) return changes;
  const keys = new Set([...Object.keys(base), ...Object.keys(changes)]);
  return Object.fromEntries([...keys].map((key) => [key, merge(base[key], changes[key])]));
}

function freeze<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(value).forEach(freeze);
  return Object.freeze(value);
}

/** `mc/config` is preloaded, and so read-only all the way down. */
export function frozenCopy<T>(value: T): T {
  return freeze(copy(value));
}

function check(name: string, panel: unknown): CheckedConfig {
  const checked = checkConfig(panel);
  if (checked.errors.length)
    throw new InputError([`${name} is not valid:`, ...checked.errors].join("\n  "));
  return checked;
}

/** What `configure` has stored: the newer of two records, each a checksum and JSON. */
export function storedWiring(flash: FlashContents): Tree {
  const records = ["wiring-a", "wiring-b"].flatMap((key) => {
    try {
      return JSON.parse(String(flash.faceplate[key]).replace(/^\w+ /, "")) ?? [];
    } catch {
      return [];
    }
  });
  const wiring = records.sort((one, other) => other.sequence - one.sequence)[0]?.settings?.panel;
  return isTree(wiring) ? wiring : {};
}

/**
 * The hardware as built, and the warnings about what the firmware is told. Its owner is taken to have
 * wired it as `stored` says, where that can be done and `actual` does not say otherwise.
 */
export function checkPanel(panel: unknown, actual: unknown, stored: Tree = {}): CheckedConfig {
  const believed = check("config.panel", panel);
  const asBuilt = (told: unknown): unknown => (isTree(actual) ? overlay(told, actual) : told);
  const { config } = isTree(actual) ? check("The actual hardware", asBuilt(panel)) : believed;
  const rewired = Object.keys(stored).length && checkConfig(asBuilt(overlay(panel, stored)));
  const canBe = rewired && !rewired.errors.length && rewired.config.board === config.board;
  return { ...believed, config: canBe ? rewired.config : config };
}
