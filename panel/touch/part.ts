import Digital from "embedded:io/digital";
import { checkKeys } from "../../common/check";
import { SegmentDisplay } from "../../display/segments/segment-display";
import { Keys, type KeyEvent, type KeyMap } from "../../drivers/keys/keys";
import type { TM1649, TM1649Options } from "../../drivers/tm1649/tm1649";
import { pick } from "../config/keys";
import { inspectPart, need, partOn } from "../config/one-part";
import { checkTouch, DIGITS_KEYS } from "../config/parts";
import type { PanelConfig, TouchConfig } from "../config/types";
import { openTm1649 } from "./open";

/** What `openTouch` tells of. */
export interface TouchPartOptions {
  /** An event's `source` is `touch` or `button`. Without this, keys are not read. */
  onKey?: (event: KeyEvent) => void;
  /** Names for the events, such as `{ touch: { 1: "menu" } }`. */
  map?: KeyMap;
  /** Called with a description when trouble starts, and with `undefined` when it is over. */
  onFault?: (problem: string | undefined) => void;
}

/** What `openTouch` opens. */
export interface TouchPart {
  /** The driver, for its LEDs, `configure()` and `close()`. */
  readonly chip: TM1649;
  /** The seven-segment digits. Reading it throws if `touch.digits` is 0. */
  readonly digits: SegmentDisplay;
  /** Frees the pins and timers of the whole part, as closing its driver does. */
  close(): void;
  /** `config.panel`, with every default filled in. */
  readonly config: PanelConfig & {
    /** Never `false` here. */
    touch: TouchConfig;
  };
}

/** Opens the TM1649 of `config.panel`. It throws if the configuration is wrong. */
export function openTouch(panel: unknown, options: TouchPartOptions = {}): TouchPart {
  checkKeys("openTouch", options, ["onKey", "map", "onFault"]);
  const config = inspectPart(panel, "touch", checkTouch);
  const { brightness, refreshMs, touch } = config;
  const { onKey, map, onFault } = options;
  const keys = onKey && new Keys({ map, onEvent: onKey });
  const from = (source: string): TM1649Options["onTouch"] =>
    keys && ((code: number, down: boolean) => keys.input(source, code, down));
  const callbacks = { onTouch: from("touch"), onButton: from("button"), onFault };
  const chip = openTm1649(touch, { Digital }, { brightness, refreshMs, ...callbacks });
  return partOn(chip, (held) => {
    if (keys) held.keep(keys);
    const digits = touch.digits
      ? held.keep(new SegmentDisplay(chip, pick(touch, DIGITS_KEYS)))
      : undefined;
    return {
      chip,
      get digits() {
        return need(digits, "touch.digits");
      },
      config,
    };
  });
}
