import { GpioLeds, LM3914 } from "faceplate/lm3914";
import { rig } from "./rig";

/** `#` for each index below `count` that is lit, and `.` for the rest. */
export function row(count, isLit) {
  return Array.from({ length: count }, (_, index) => (isLit(index) ? "#" : ".")).join("");
}

export const lit = (meter) => row(meter.steps, (led) => meter.isLit(led));

/** A meter on the simulated ADC. `at(volts)` sets the pin, waits, and returns the meter. */
export function adcMeter({ attenuation, ...settings } = {}, panel = {}, options = {}) {
  const { sim, Analog, Digital } = rig({ ...panel, meter: { ...panel.meter } }, options);
  const analog = { io: Analog, pin: sim.panel.meter.pin, attenuation };
  const meter = new LM3914({ analog, digital: { io: Digital }, ...settings });
  const at = (volts, ms = 40) => {
    sim.setVolts(volts);
    sim.advance(ms);
    return meter;
  };
  const gpioLeds = (more) =>
    new GpioLeds({ digital: { io: Digital, pins: sim.panel.meter.leds }, ...more });
  return { sim, meter, at, analog, Digital, gpioLeds };
}

/** A meter with no ADC. `at(volts)` feeds it and returns it. */
export function fedMeter(settings = {}, options = {}) {
  const { sim } = rig({}, options);
  const meter = new LM3914(settings);
  const at = (volts) => {
    meter.feed(volts);
    return meter;
  };
  return { sim, meter, at };
}

/** What `look` returns after each of `samples` samples, without repeats in a row. */
export function changes(sim, samples, look) {
  const seen = [];
  for (let sample = 0; sample < samples; sample++) {
    sim.advance(20);
    const now = look();
    if (now !== seen.at(-1)) seen.push(now);
  }
  return seen;
}

/** Leaves the GPIOs of the three chips free for plain LEDs and outputs. */
export const NO_CHIPS = { matrix: false, keypad: false, touch: false };
