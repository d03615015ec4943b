import Digital from "embedded:io/digital";
import { checkKeys } from "../../common/check";
import { SegmentDisplay } from "../../display/segments/segment-display";
import { Keys, type KeyEvent } from "../../drivers/keys/keys";
import type { ZLG7289 } from "../../drivers/zlg7289/zlg7289";
import { pick } from "../config/keys";
import { inspectPart, partOn } from "../config/one-part";
import { checkKeypad, DIGITS_KEYS } from "../config/parts";
import type { KeypadConfig, PanelConfig } from "../config/types";
import { legendsOf, openZlg7289 } from "./open";

/** What `openKeypad` tells of. */
export interface KeypadPartOptions {
  /** An event's `name` is the key's legend in `keypad.layout`. Without this, keys are not read. */
  onKey?: (event: KeyEvent) => void;
  /** Called with a description when trouble starts, and with `undefined` when it is over. */
  onFault?: (problem: string | undefined) => void;
}

/** What `openKeypad` opens. */
export interface KeypadPart {
  /** The seven-segment digits. */
  readonly digits: SegmentDisplay;
  /** The driver, for `configure()` and `close()`. */
  readonly chip: ZLG7289;
  /** Frees the pins and timers of the whole part, as closing its driver does. */
  close(): void;
  /** `config.panel`, with every default filled in. */
  readonly config: PanelConfig & {
    /** Never `false` here. */
    keypad: KeypadConfig;
  };
}

/** Opens the ZLG7289A of `config.panel`. It throws if the configuration is wrong. */
export function openKeypad(panel: unknown, options: KeypadPartOptions = {}): KeypadPart {
  checkKeys("openKeypad", options, ["onKey", "onFault"]);
  const config = inspectPart(panel, "keypad", checkKeypad);
  const { refreshMs, keypad } = config;
  const { onKey: onEvent, onFault } = options;
  const keys = onEvent && new Keys({ map: { keypad: legendsOf(keypad) }, onEvent });
  const onKey = keys && ((code: number, down: boolean) => keys.input("keypad", code, down));
  const chip = openZlg7289(keypad, { Digital }, { refreshMs, onKey, onFault });
  return partOn(chip, (held) => {
    if (keys) held.keep(keys);
    return { digits: held.keep(new SegmentDisplay(chip, pick(keypad, DIGITS_KEYS))), chip, config };
  });
}
