import { bootPanel } from "../support/firmware";

/** The reference panel, started, with `volts` on its input and its greeting read. */
export function running(set = [], options = {}, volts = 1.3) {
  const sim = bootPanel(set, options);
  sim.setVolts(volts);
  sim.advance(200);
  sim.greeting = sim.console.splice(0);
  return sim;
}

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

/** All that is lit, and how brightly. */
export const picture = (sim) => ({ ...sim.view(), timeUs: 0 });

export function setting(sim, key) {
  const line = ask(sim, "status").find((text) => text.startsWith(`${key} `));
  return line.slice(key.length + 1).replace(" (changed)", "");
}
