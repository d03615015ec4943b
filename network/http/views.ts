/** What the routes give the page. */
import type { Rule } from "../../panel/config/rule";
import type { Access } from "../wifi/access";

/** One of the list from `GET /settings`. */
export interface Setting {
  /** With dots. */
  key: string;
  rule: Rule;
  /** For a group, whether it is there. A secret has none, nor has a key whose part is absent. */
  value?: unknown;
  /** For a secret. */
  isSet?: boolean;
  /** Whether a saved change overrules the manifest. */
  changed?: boolean;
}

/** `GET /picture`. */
export interface Picture {
  on: boolean;
  /** A byte for each column of each band of 8 rows, with the top row in bit 0, joined by commas. */
  matrix?: { width: number; height: number; columns: string };
  /** For each row of digits, DP and A to G in bits 7 to 0. */
  digits: number[][];
}

/** `GET /overview`. */
export interface Overview {
  version: string;
  /** Neither wiring nor a time zone has been set. */
  isNew: boolean;
  isOn: boolean;
  brightness: number;
  screen: string;
  screens: readonly string[];
  words: string;
  alert: string;
  /** In JSON, one that never expires has `null`. */
  slides: readonly { name: string; words: string; expiresMs: number | null }[];
  savedSlides: readonly string[];
  timerMs: number;
  isTimeKnown: boolean;
  /** Faults, and then warnings. */
  problems: string[];
  needsRestart: boolean;
  wifi: Access["state"];
  statuses: string[];
  isOnHotspot: boolean;
}
