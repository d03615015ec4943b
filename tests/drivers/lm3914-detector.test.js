import { adcMeter, lit, NO_CHIPS } from "../support/meter";

const BIAS = 1.3;
const SOUND = { bias: BIAS, high: 1 };

const tone =
  (volts, hz, phase = 0) =>
  (seconds) =>
    BIAS + volts * Math.sin(2 * Math.PI * hz * seconds + phase);

/** The least and most volts shown in a second, once the meter has settled. */
function swing(sim, meter) {
  sim.advance(700);
  const seen = Array.from({ length: 40 }, () => (sim.advance(25), meter.volts));
  return [Math.min(...seen), Math.max(...seen)];
}

// Multiples of the sample rate and of the timers' 1 kHz, tones beside them, and others.
const TONES = [40, 50, 100, 250, 333, 440, 500, 503, 750, 1000, 1001, 1500, 2000, 3137, 4000, 5000];

describe.each([
  ["peak", 0.85],
  ["rms", 0.85 / Math.SQRT2],
])("the %s detector", (detector, volts) => {
  test.each([10, 18])("is within 5%% on any tone, at %d µs a call", (callCostUs) => {
    const { sim, meter } = adcMeter({ ...SOUND, detector }, NO_CHIPS, { callCostUs });
    const wrong = TONES.flatMap((hz, index) => {
      sim.setVolts(tone(0.85, hz, (index * Math.PI) / 3));
      const [least, most] = swing(sim, meter);
      return least < 0.95 * volts || most > 1.05 * volts ? [{ hz, least, most }] : [];
    });
    expect(wrong).toEqual([]);
  });

  test("silence is dark and in range, with a bias or without", () => {
    const { sim, meter, at } = adcMeter({ ...SOUND, detector }, NO_CHIPS);
    at(tone(0.85, 300), 400);
    sim.inject({ kind: "noise", volts: 0.015 });
    expect([lit(at(BIAS, 400)), meter.range]).toEqual(["..........", "within"]);
    meter.configure({ bias: 0 });
    expect([lit(at(0, 400)), meter.range, meter.volts]).toEqual(["..........", "within", 0]);
  });

  test("a signal that the ADC clips is over range, until it stops", () => {
    const { at } = adcMeter({ ...SOUND, detector }, NO_CHIPS);
    expect(at(tone(1.4, 120), 200).range).toBe("over");
    expect(at(tone(0.5, 120), 400).range).toBe("within");
  });

  test("failed conversions are reported, and the reading stands", () => {
    const onFault = jest.fn();
    const { sim, at, meter } = adcMeter({ ...SOUND, detector, onFault }, NO_CHIPS);
    at(tone(0.85, 120), 700);
    sim.inject({ kind: "adcfail", reads: 1000 });
    sim.advance(300);
    expect(meter.volts).toBeCloseTo(volts, 1);
    sim.advance(700);
    expect(onFault.mock.calls).toEqual([[expect.stringContaining("ADC")], [undefined]]);
  });
});

test("RMS is true for a square wave, and bias is in volts at the input", () => {
  const { sim, meter } = adcMeter({ detector: "rms", gain: 4, bias: 4 * BIAS, high: 4 }, NO_CHIPS);
  sim.setVolts((seconds) => BIAS + 0.5 * Math.sign(Math.sin(1234 * seconds)));
  for (const volts of swing(sim, meter)) expect(volts).toBeCloseTo(2, 1);
});

test("the mean is the input less the bias, and costs one conversion a sample", () => {
  const { sim, meter, at } = adcMeter({ ...SOUND, detector: "peak" }, NO_CHIPS);
  sim.advance(100);
  meter.configure({ detector: "mean" });
  expect([at(1.8).volts, at(1).volts]).toEqual([0.5, -0.3]);
  let callbacks = 0;
  sim.on("callback", () => callbacks++);
  sim.advance(1000);
  expect(callbacks).toBe(50);
  meter.configure({ detector: "rms" });
  meter.close();
  sim.advance(100);
  expect(callbacks).toBe(50);
});

describe("a change of settings moves no output without a new reading", () => {
  const RELAY = { ...SOUND, outputs: [{ pin: 18, step: 4 }], alarm: 0.4 };

  /** The states that the relay and the alarm pass through in a second from the change. */
  function statesAfter({ sim, meter }, changes) {
    const seen = new Set();
    meter.configure(changes);
    for (let ms = 0; ms < 1000; ms += 5) {
      seen.add(`${meter.level >= 4} ${meter.alarming}`);
      sim.advance(5);
    }
    return [...seen];
  }

  // oxfmt-ignore
  test.each([
    { gain: 1.002 }, { gain: 3, bias: 3 * BIAS }, { bias: 1.31 }, { calibration: [[0, 0.01], [2, 2]] },
    { detector: "peak" }, { high: 1.05 }, { steps: 11 }, { hysteresis: 0.05 }, { alarm: 0.41 },
  ])("%j, on a steady tone", (changes) => {
    const rig = adcMeter({ ...RELAY, detector: "rms" }, NO_CHIPS);
    rig.at(tone(0.7, 47), 700);
    expect(statesAfter(rig, changes)).toEqual(["true true"]);
  });

  test.each(["rms", "peak"])(
    "the mean's reading stands until %s has one of its own",
    (detector) => {
      const rig = adcMeter({ ...RELAY, bias: 0.8 }, NO_CHIPS);
      rig.at(BIAS, 100);
      rig.sim.setVolts(tone(0.62, 47));
      expect(statesAfter(rig, { detector, bias: BIAS })).toEqual(["true true"]);
      expect(rig.meter.volts).toBeCloseTo(detector === "rms" ? 0.44 : 0.62, 1);
    },
  );

  test.each([{ gain: 1.001 }, { high: 1.001 }, { hysteresis: 0.11 }, { alarm: 0.401 }])(
    "%j, while hysteresis holds them",
    (changes) => {
      const rig = adcMeter({ ...RELAY, hysteresis: 0.1 }, NO_CHIPS);
      rig.at(BIAS + 0.45);
      rig.at(BIAS + 0.35);
      expect(statesAfter(rig, changes)).toEqual(["true true"]);
    },
  );

  test("changes that never stop do not keep a new reading out", () => {
    const { meter, at } = adcMeter({ ...RELAY, detector: "rms" }, NO_CHIPS);
    at(tone(0.7, 440), 700);
    for (let turn = 0; turn < 10; turn++) at(BIAS, 100).configure({ gain: 1 + (turn & 1) / 100 });
    expect([meter.level, meter.alarming]).toEqual([0, false]);
  });

  test("on a falling scale, the time before the first reading is not silence", () => {
    const rig = adcMeter({ ...RELAY, alarm: false, detector: "rms", low: 0.7, high: 0 }, NO_CHIPS);
    rig.sim.setVolts(tone(0.85, 47));
    expect(statesAfter(rig, {})).toEqual(["false false"]);
    expect(rig.at(BIAS, 700).level).toBeGreaterThan(8);
  });
});
