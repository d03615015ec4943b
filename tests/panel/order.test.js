// Random commands, keys and waits. The model below knows the order of what wins a display, and
// nothing of how the panel keeps it.
import { changed, digits, ink, matrixReader, only, started, withCalendar } from "./support";

/** A deadline may be met this much before or after the model's. */
const SLACK_MS = 150;
const SIGNAL_PIN = 2;
const BUTTON_PIN = 15;
const TIMES = ["0:00", "0:01", "0:02", "0:03"];
const numbered = (start) => [1, 2, 3].map((count) => start + count);
const WORDS = { alert: numbered("A"), notice: numbered("n"), text: numbered("t") };
const SLIDES = ["b", "d", "F"];
const readMatrix = matrixReader(
  [...Object.values(WORDS).flat(), ...SLIDES.flatMap(numbered), ...TIMES, "42", "Hi"],
  ["refreshMs=0"],
);

function random(seed) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  return (choices) => choices[Math.floor(next() * choices.length)];
}

class Model {
  testUntil = -Infinity;
  typingUntil = -Infinity;
  timerEnd = -Infinity;
  alert = "";
  isOff = false;
  isNight = false;
  volts = 1;
  text = "Hi";
  notices = [];
  messages = {};
  slides = new Map();

  constructor(parts) {
    this.hasMeter = parts.includes("meter");
    this.displays = parts.filter((part) => part !== "meter");
    this.forWords = this.displays[0];
  }

  isRinging = (ms) => ms >= this.timerEnd && ms < this.timerEnd + 10_000;
  isSignalling = (ms) => this.volts > 2 || this.alert !== "" || this.isRinging(ms);

  dismiss(ms) {
    const isAny = this.alert !== "" || this.isRinging(ms);
    if (this.isRinging(ms)) this.timerEnd = -Infinity;
    this.alert = "";
    return isAny;
  }

  /** All that `display` may show at this moment. An empty string is darkness. */
  allowed(display, ms) {
    const takesWords = display === this.forWords;
    const isAlarming = this.volts > 2;
    const flashing = (shown) => (isAlarming ? [...shown, ""] : shown);
    if (ms < this.testUntil) return ["test"];
    if (display === "keypad" && ms < this.typingUntil) return ["typing"];
    if (takesWords && this.alert) return [this.alert];
    if ((this.isOff || this.isNight) && !isAlarming) return [""];
    if (takesWords && this.notices.length) return [this.notices[0]];
    if (this.messages[display]) return flashing([this.messages[display]]);
    if (!takesWords) return flashing(["reading"]);
    if (this.isRinging(ms)) return [TIMES[0], ""];
    if (ms < this.timerEnd) return flashing([TIMES[Math.ceil((this.timerEnd - ms) / 1000)]]);
    const slides = [...this.slides.values()].filter(({ until }) => ms < until);
    return flashing([this.hasMeter ? "reading" : this.text, ...slides.map(({ words }) => words)]);
  }
}

function read(sim, display) {
  if (display === "matrix") {
    if (ink(sim) === "#".repeat(256)) return "test";
    // The graph's scale is along the bottom row, which no word here reaches.
    return sim.view().matrix.rows[7].includes("#") ? "reading" : readMatrix(sim);
  }
  const text = digits(sim);
  if (text === "8.".repeat(8)) return "test";
  if (text.startsWith("L ")) return "typing";
  return /^(1\.00|2\.20)$/.test(text) ? "reading" : text.replace(".", ":");
}

/** Each move acts on the panel, and changes the model to match. */
function moves({ sim, panel }, model, pick, now) {
  const { forWords, hasMeter } = model;
  const run = (line) => (panel.run(line), line);
  const key = (source, codes, act) => () => {
    // So near to a deadline, the model cannot tell what the key will find.
    const deadlines = [model.timerEnd, model.timerEnd + 10_000, model.typingUntil];
    if (deadlines.some((ms) => Math.abs(ms - now()) < 3 * SLACK_MS)) return "no key";
    for (const code of codes) {
      const isHidden = source === "keypad" && forWords === "keypad" && now() < model.typingUntil;
      sim.press(source, code);
      if (isHidden || !model.dismiss(now())) act(code);
      sim.advance(60);
      sim.release(source, code);
      sim.advance(60);
    }
    return `${source} ${codes}`;
  };
  const slide = (keepMs) => () => {
    const name = pick(SLIDES);
    const words = pick(numbered(name));
    model.slides.set(name, { words, until: now() + keepMs });
    return run(`slide ${name} ${keepMs < Infinity ? `keep=${keepMs}ms` : ""} ${words}`);
  };
  const lightUp = () => ((model.isOff = false), run("display on"));
  const morning = () => ((model.isNight = false), run("time 2027-01-05T09:00Z"));
  const all = [
    slide(Infinity),
    slide(2500),
    lightUp,
    lightUp,
    morning,
    morning,
    () => ((model.isOff = true), run("display off")),
    () => ((model.isNight = true), run("time 2027-01-05T02:00Z")),
    () => ((model.testUntil = now() + 1000), (model.typingUntil = -Infinity), run("selftest")),
    () => run(`alert ${(model.alert = pick(WORDS.alert))}`),
    () => ((model.alert = ""), (model.timerEnd = -Infinity), run("dismiss"), run("timer stop")),
    () => run(`set brightness ${pick([3, 9])}`),
    key("gpio", [BUTTON_PIN], () => (model.isOff = false)),
    () => {
      const name = pick(SLIDES);
      model.slides.delete(name);
      return run(`slide ${name}`);
    },
    () => {
      if (model.notices.length > 2) return "no notice";
      model.notices.push(pick(WORDS.notice));
      return run(`notify ${model.notices.at(-1)}`);
    },
    () => {
      const words = pick(WORDS.text);
      model.messages[forWords] = hasMeter && words;
      model.text = words;
      return run(`text ${words}`);
    },
    () => ((model.messages[model.displays.at(-1)] = "42"), run("number 42")),
    () => ((model.messages = {}), panel.show(), "show()"),
    () => ((model.timerEnd = now() + 3000), (model.messages[forWords] = ""), run("timer 3s")),
  ];
  if (!hasMeter) return all;
  return all.concat(
    () => run(`feed ${(model.volts = pick([1, 1, 2.2]))}`),
    () => ((model.messages = {}), run("meter")),
    // A figure follows, since the old value would blink.
    key("keypad", [3, 0], (code) => {
      if (code === 3 || now() < model.typingUntil) model.typingUntil = now() + 15_000;
    }),
    key("keypad", [27], () => (model.typingUntil = -Infinity)),
  );
}

function play(parts, seed, shown) {
  const config = changed(...only(...parts), "console=false", "slideSeconds=1", "refreshMs=0");
  const clock = { night: "23:00-06:00", nightDark: true };
  const actions = [{ on: `gpio ${BUTTON_PIN}`, press: "display on" }];
  Object.assign(config, { clock, actions, signal: { pin: SIGNAL_PIN } });
  if (config.meter) config.meter = { pin: false, alarm: 2 };
  else config.text = "Hi";
  const board = started(config, { prepare: (_io, sim) => withCalendar(sim) });
  const { sim, panel } = board;
  const now = () => sim.timeUs / 1000;
  const model = new Model(parts);
  const pick = random(seed);
  const choices = moves(board, model, pick, now);
  const story = [];
  const must = (isSo, what) => {
    if (!isSo)
      throw new Error(`seed ${seed}, ${now()} ms: ${what}\n${story.slice(-12).join("\n")}`);
  };
  /** Since when the first notice has been seen at every look. */
  let noticeMs;
  panel.on("finished", (what, words) => {
    if (what !== "notice") return;
    must(words === model.notices.shift(), `${words} finished out of turn`);
    must(now() - noticeMs > 2600, `${words} was cut short`);
    noticeMs = undefined;
  });
  const look = () => {
    const moments = [now() - SLACK_MS, now(), now() + SLACK_MS];
    const allowedOn = (display) => moments.flatMap((ms) => model.allowed(display, ms));
    for (const display of model.displays) {
      // A look may fall within a change: the keypad's digits are written one by one.
      for (let tries = 0; tries < 3 && !allowedOn(display).includes(read(sim, display)); tries++)
        sim.advance(15);
      const seen = read(sim, display);
      const allowed = allowedOn(display);
      must(allowed.includes(seen), `${display} shows "${seen}", not ${JSON.stringify(allowed)}`);
      shown.add(seen.replace(/\d+$/, ""));
      if (display !== model.forWords) continue;
      noticeMs = seen === model.notices[0] ? (noticeMs ?? now()) : undefined;
      must(!(now() - noticeMs > 4000), `${seen} does not end`);
    }
    const isHigh = sim.level(SIGNAL_PIN) === 1;
    must(moments.map(model.isSignalling).includes(isHigh), `the signal is ${isHigh}`);
  };
  if (config.meter) panel.feed(1);
  for (let count = 0; count < 90; count++) {
    story.push(`${Math.round(now())} ${pick(choices)()}`);
    for (let looks = pick([1, 1, 2, 5, 12]); looks > 0; looks--) {
      sim.advance(150);
      look();
    }
  }
  expect([sim.violations, board.traces]).toEqual([[], []]);
}

const RUNS = Number(process.env.ORDER_RUNS ?? 3);

test.each([[["matrix", "keypad", "meter"]], [["keypad", "meter"]], [["matrix"]]])(
  "each display of %j shows what ranks highest",
  (parts) => {
    const shown = new Set();
    for (let seed = 1; seed <= RUNS; seed++) play(parts, seed * 7919, shown);
    const ofMeter = parts.includes("meter") ? ["typing", "reading"] : [];
    const levels = ["test", "A", "", "n", "t", "0:", "b", ...ofMeter];
    expect(levels.filter((level) => !shown.has(level))).toEqual([]);
  },
  RUNS * 30_000,
);
