import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import { checkKeys } from "../../common/check";
import { LedMeter } from "../../display/meter/led-meter";
import type { LM3914 } from "../../drivers/lm3914/lm3914";
import { inspectPart, partOn } from "../config/one-part";
import type { MeterConfig, PanelConfig } from "../config/types";
import { checkMeter } from "./check";
import { openLeds, openLm3914 } from "./open";

/** What `openMeter` tells of. */
export interface MeterPartOptions {
  /** Called after each sample. */
  onSample?: (meter: LM3914) => void;
  /** Called with a description when trouble starts, and with `undefined` when it is over. */
  onFault?: (problem: string | undefined) => void;
}

/** What `openMeter` opens. */
export interface MeterPart {
  /** The meter. `meter.leds` and `meter.outputs` follow it by themselves. */
  readonly meter: LM3914;
  /** Frees the pins and timers of the whole part, as closing its driver does. */
  close(): void;
  /** `config.panel`, with every default filled in. */
  readonly config: PanelConfig & {
    /** Never `false` here. */
    meter: MeterConfig;
  };
}

/** Opens the meter of `config.panel`. It throws if the configuration is wrong. */
export function openMeter(panel: unknown, options: MeterPartOptions = {}): MeterPart {
  checkKeys("openMeter", options, ["onSample", "onFault"]);
  const config = inspectPart(panel, "meter", checkMeter);
  const io = { Analog, Digital };
  let bar: LedMeter | undefined;
  const meter = openLm3914(config.meter, config.board, io, {
    onSample() {
      bar?.draw();
      options.onSample?.(meter);
    },
    onFault: options.onFault,
  });
  return partOn(meter, (held) => {
    if (config.meter.leds.length) bar = new LedMeter(meter, held.keep(openLeds(config.meter, io)));
    return { meter, config };
  });
}
