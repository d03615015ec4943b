import fc from "fast-check";
import Preference from "preference";
import { Secrets } from "../../../host-sim/views/secrets";
import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenario } from "../../../host-sim/scenario/run";
import { readJson as startReading } from "../../../panel/board/json";
import { RESTORE_AGAIN } from "../../../panel/commands/reply";
import { finish } from "../../../panel/jobs";
import { changed, only } from "../support";
import { ask, board, isLit, restart, SIGN, width } from "./support";

const readJson = (text) => finish(startReading(text));
const STORED = ["stored; restart for it to take effect", "ok"];
const columns = (sim) => sim.handle.config.matrix.columns;
const powerCycle = (sim, ms = 600) => (sim.inject({ kind: "restart" }), sim.advance(ms));

function configured(json, panel, options) {
  const sim = board(panel, options);
  expect(ask(sim, `configure ${json}`).at(-1)).toBe("ok");
  return sim;
}

describe("configure", () => {
  test("other pins and another size hold from the next start, and the circuit follows", () => {
    const sim = board();
    expect(ask(sim, 'configure {"matrix": {"select": 5, "columns": 6}}')).toEqual(STORED);
    expect([width(sim), sim.handle.board.needsRestart]).toEqual([32, true]);
    expect(restart(sim)).toEqual(["Faceplate is ready; type help"]);
    ask(sim, "text Hi");
    expect([width(sim), isLit(sim), sim.panel.matrix.select]).toEqual([48, true, 5]);
    expect(ask(sim, "status")).toContain("wiring: stored for matrix.select, matrix.columns");
    expect([sim.handle.board.needsRestart, sim.violations]).toEqual([false, []]);
  });

  test("hardware that is wired otherwise stays dark", () => {
    const sim = configured("matrix.select: 5", SIGN, { actual: { matrix: { select: 21 } } });
    restart(sim);
    sim.inject({ kind: "brownout", part: "matrix" });
    ask(sim, "text Hi");
    sim.advance(1200);
    expect(isLit(sim)).toBe(false);
  });

  test("parts come and go", () => {
    const sim = configured('{"matrix": false, "meter": {"pin": 39, "leds": [4, 5]}}');
    restart(sim);
    sim.setVolts(2.4);
    sim.advance(300);
    expect([sim.view().matrix, sim.view().leds.rows]).toEqual([undefined, ["##"]]);
  });

  test("a scenario can work a part that it has added, and no other", () => {
    const play = (last) => {
      const lines = [
        "send configure meter: {pin: 39, leds: [4]}",
        "send restart",
        "wait 1s",
        "volts 2.4",
        "wait 300ms",
        last,
      ];
      return runScenario(board(), parseScenario(lines.join("\n"), "added"));
    };
    expect(play("expect leds\n#\nend")).toMatchObject({ expectations: 1, failures: [] });
    expect(() => play("expect keypad 1")).toThrow(/no keypad/);
  });

  test("it adds up, null drops a key, and an empty object drops all", () => {
    const sim = configured('{"matrix": {"columns": 2}}');
    ask(sim, 'configure {"matrix": {"rows": 2}, "refreshMs": 500}');
    ask(sim, 'configure {"refreshMs": null}');
    expect(ask(sim, "configure")).toEqual(['{"matrix":{"columns":2,"rows":2}}', "ok"]);
    restart(sim);
    expect(ask(sim, "configure {}")[0]).toMatch(/dropped; restart/);
    restart(sim);
    expect([width(sim), sim.handle.board.wiring]).toEqual([32, {}]);
  });

  test.each([
    ['{"matrix": {"columns": 2, "select": 6}}', /^error matrix.select is 6, which holds the/],
    ['{"matrix": {"select": 17}}', /^error console.transmit is 17, which matrix.select already/],
    ['{"matrix": {"colums": 2}}', /did you mean matrix.columns/],
    ['{"keypad": {}}', /^error keypad.select is missing.*keypad.clock is missing/],
    ['{"board": "esp32s3"}', /this build is for esp32/],
    ['{"console": {"usb": true}}', /ESP32 has no USB port/],
    ['{"console": {"receive": false}}', /console.receive is missing/],
    ['{"__proto__": {"text": "x"}}', /unknown key/],
    ["[[[[[[[[1]]]]]]]]", /needs a key/],
  ])("%s is refused whole", (json, reason) => {
    const sim = board();
    expect(ask(sim, `configure ${json}`)).toEqual([expect.stringMatching(reason)]);
    expect(sim.flash.writes).toBe(0);
  });

  test("the same wiring again wears no flash, and nor does a start once it is proven", () => {
    const sim = configured("matrix.columns: 2");
    restart(sim);
    sim.advance(31_000);
    const { writes } = sim.flash;
    expect(ask(sim, "configure matrix.columns: 2")).toEqual(["ok"]);
    for (let start = 0; start < 5; start++) powerCycle(sim);
    expect([sim.flash.writes, columns(sim)]).toEqual([writes, 2]);
  });

  test("a change at the start of long wiring is stored", () => {
    const words = (mark) => `${mark}${"x".repeat(400)}`;
    const sim = configured(`text: "${words("a")}", matrix.columns: 2`);
    restart(sim);
    expect(ask(sim, `configure text: "${words("b")}"`)).toEqual(STORED);
    restart(sim);
    expect(sim.handle.config.text).toBe(words("b"));
  });

  test("a secret alone does not count as wiring", () => {
    const sim = configured("network.password: abcdefghij");
    expect(sim.handle.board.hasWiring).toBe(false);
    ask(sim, "configure matrix.columns: 2");
    expect(sim.handle.board.hasWiring).toBe(true);
  });

  test("wiring beyond 2,048 bytes is refused, and what is stored stays", () => {
    const sim = configured(`text: "${"x".repeat(1000)}"`);
    const slides = JSON.stringify(Array(4).fill("y".repeat(128)));
    expect(ask(sim, `configure slides: ${slides}`)).toEqual(STORED);
    const actions = [1, 2, 3].map((key) => ({ on: `touch ${key}`, press: "z".repeat(128) }));
    actions[0].hold = "z".repeat(60);
    expect(ask(sim, `configure ${JSON.stringify({ actions })}`)[0]).toMatch(/too much to store/);
    expect(Object.keys(sim.handle.board.wiring)).toEqual(["text", "slides"]);
  });

  test("wiring that can no longer be read is not written over", () => {
    const sim = configured("matrix.columns: 2");
    const { contents } = sim.flash;
    const get = jest.spyOn(Preference, "get").mockImplementation(() => undefined);
    const reply = ask(sim, "configure matrix.rows: 2");
    get.mockRestore();
    expect(reply).toEqual(["error the flash cannot be read; try again, or restart"]);
    expect(sim.flash.contents).toEqual(contents);
  });

  test("a power cut at any moment leaves the old wiring or the new", () => {
    const { contents: flash } = configured("matrix.columns: 2").flash;
    const outcomes = new Set();
    for (let ms = 0; ms < 40; ms++) {
      const sim = board(SIGN, { flash });
      const stop = sim.on("callback", () => {
        if (sim.timeUs < (300 + ms) * 1000) return;
        stop();
        sim.inject({ kind: "powercut" });
      });
      sim.send("configure matrix.columns: 3");
      sim.advance(100);
      powerCycle(sim, 900);
      outcomes.add(`${columns(sim)} ${width(sim)}`);
    }
    expect([...outcomes].sort()).toEqual(["2 16", "3 24"]);
  });

  test("restart saves what was set a moment before", () => {
    const sim = board();
    sim.send("set brightness 2");
    restart(sim);
    expect(sim.handle.config.brightness).toBe(2);
  });

  test("secrets are stored, never shown, and outlast a restore", async () => {
    const sim = configured(
      "network: {ssid: Attic, password: 12345678901234567890, http: {token: sesame-sesame-sesame}}",
    );
    expect(ask(sim, "configure")[0]).toBe('{"network":{"ssid":"Attic"}}');
    const backup = { wiring: { network: { ssid: "Attic" }, text: "Back" }, settings: [] };
    const reply = sim.handle.restore(
      (function* () {
        yield;
        return backup;
      })(),
    );
    sim.advance(100);
    expect(await reply).toEqual([RESTORE_AGAIN, "ok"]);
    restart(sim);
    const { network, text } = sim.handle.config;
    expect([network.password, text]).toEqual(["12345678901234567890", "Back"]);
    expect(sim.console.join()).not.toMatch(/sesame|1234567/);
  });

  test("it can put right a manifest that stops the panel", () => {
    const { matrix } = SIGN;
    const sim = board({ ...SIGN, matrix: { ...matrix, select: 6 } }, { config: { panel: SIGN } });
    expect(ask(sim, "status")[0]).toMatch(/^error the panel is stopped/);
    expect(ask(sim, "configure matrix.select: 5")).toEqual(STORED);
    expect(restart(sim)).toEqual(["Faceplate is ready; type help"]);
  });

  test("erase leaves a board as it was flashed", () => {
    const sim = configured("matrix.columns: 2");
    ask(sim, "set brightness 1");
    restart(sim);
    sim.handle.board.erase();
    sim.advance(1000);
    expect([width(sim), sim.flash.contents]).toEqual([32, { faceplate: {} }]);
  });
});

describe("what wins", () => {
  const reflashed = (...set) => {
    const { contents: flash } = configured("matrix: {select: 5}").flash;
    return board(changed(...only("matrix"), ...set), { flash });
  };

  test("stored wiring over an edited manifest, and it says so", () => {
    const sim = reflashed("matrix.select=4", "matrix.columns=2");
    expect([sim.handle.config.matrix.select, columns(sim)]).toEqual([5, 2]);
    expect(sim.console[0]).toMatch(
      /^warning: the manifest has a new matrix.select, but the stored/,
    );
    expect(reflashed("matrix.columns=2").console).toEqual(["Faceplate is ready; type help"]);
  });

  test("a restore of the wiring in force ends that warning for good", async () => {
    const sim = reflashed("matrix.select=4");
    const backup = { wiring: sim.handle.board.wiring, settings: [] };
    const reply = sim.handle.restore(
      (function* () {
        yield;
        return backup;
      })(),
    );
    sim.advance(200);
    expect(await reply).toEqual(["ok"]);
    expect(restart(sim)).toEqual(["Faceplate is ready; type help"]);
  });

  test("a manifest that the stored wiring no longer fits", () => {
    const sim = reflashed("matrix.data=5");
    expect(sim.console[0]).toMatch(/stored wiring is kept, but does not fit \(matrix.select is 5/);
    expect(sim.handle.config.matrix.select).toBe(21);
    expect(sim.handle.board.wiring).toEqual({ matrix: { select: 5 } });
  });

  test("a saved setting over stored wiring, and it says so", () => {
    const sim = board();
    ask(sim, "set brightness 2");
    expect(ask(sim, "configure brightness: 5")[0]).toMatch(/^warning: the saved brightness wins/);
    restart(sim);
    expect(sim.handle.config.brightness).toBe(2);
    ask(sim, "defaults");
    expect(sim.handle.config.brightness).toBe(5);
  });

  test("a damaged record gives way to the manifest", () => {
    const { faceplate } = configured("matrix.columns: 2").flash.contents;
    faceplate["wiring-a"] = faceplate["wiring-a"].replace('"columns":2', '"columns":3');
    const sim = board(SIGN, { flash: { faceplate } });
    expect([sim.console[0], columns(sim)]).toEqual([expect.stringMatching(/is damaged/), 4]);
  });
});

describe("starts that keep failing", () => {
  const FALLEN_BACK = /^warning: 3 starts failed with the stored wiring, which is kept; using the/;

  test("three hangs bring back the build's own, and a restart tries again", () => {
    const starts = [];
    let isFaulty = true;
    const onStart = (sim) => {
      starts.push(columns(sim));
      if (isFaulty && columns(sim) === 2) sim.inject({ kind: "stall", us: 60e6, afterUs: 1e5 });
    };
    const sim = configured("matrix.columns: 2", SIGN, { onStart });
    restart(sim);
    sim.advance(20_000);
    expect(starts).toEqual([4, 2, 2, 2, 4]);
    expect(ask(sim, "status")).toContainEqual(expect.stringMatching(FALLEN_BACK));
    isFaulty = false;
    restart(sim);
    expect(columns(sim)).toBe(2);
  });

  test("so does new wiring that pulls the supply down", () => {
    const sim = configured("matrix.columns: 2");
    const starts = [1, 2, 3, 4].map(() => (powerCycle(sim), columns(sim)));
    expect(starts).toEqual([2, 2, 2, 4]);
    expect(sim.console.at(-2)).toMatch(FALLEN_BACK);
  });

  test("restarts that were asked for are no failures", () => {
    const sim = configured("matrix.columns: 2");
    expect([1, 2, 3, 4, 5].map(() => (restart(sim), columns(sim)))).toEqual([2, 2, 2, 2, 2]);
  });
});

describe("JSON as people paste it", () => {
  const WANTED = { matrix: { columns: 8, wiring: "parola" } };
  const BODY = '"matrix": {"columns": 8, "wiring": "parola"}';

  test.each([
    `{${BODY}}`,
    `${BODY},`,
    `'{${BODY}}'`,
    `"panel": {${BODY}},`,
    `{"include": ["./panel/manifest.json"], "config": {"panel": {${BODY}}}}`,
    "{“matrix”: {“columns”: 8, “wiring”: “parola”}}",
    "{'Matrix': {'columns': 8, 'wiring': 'parola',},}",
    "{ matrix: { columns: 8, /* two boards */ wiring: parola // as sold\n } }",
    "matrix.columns=8, matrix.wiring=parola",
    "\ufeff｛\u00a0matrix：{columns：８，wiring: parola}｝",
  ])("%s", (text) => expect(readJson(text)).toEqual(WANTED));

  test.each(['a "b" \\ {c}, // d', "it’s “so”\n\t😀", "\\\\'\\\"", ""])(
    "words such as %j come through as JSON.stringify wrote them",
    (text) => {
      const wiring = {
        text,
        meter: {
          calibration: [
            [0, -1.5e-3],
            [1, 2],
          ],
          outputs: [{ pin: 4 }],
        },
      };
      expect(readJson(JSON.stringify(wiring, null, 1))).toEqual(wiring);
    },
  );

  test.each([
    ['{"network": {"password": "hunter2', /closing quote at its end/],
    ['{"network": {"password" "hunter2"}}', /colon at character 25/],
    ['{"network": {"password": "hunter\\2"}}', /backslash/],
    ['{"matrix": {"columns": 8 "rows": 2}}', /comma or } at character 26/],
    ['{"matrix": {"columns": 8}', /at its end/],
    ['{"matrix": {"columns": }}', /a value/],
    ['{"matrix": {"rotations": [[0]]}}', /no list/],
    ['{"text": "a"} hunter2', /nothing more/],
  ])("%s is refused, with nothing quoted from it", (text, reason) => {
    expect(() => readJson(text)).toThrow(reason);
    expect(() => readJson(text)).not.toThrow(/hunter/);
  });

  test("any words come through, and any damage gets an error of our own", () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom(..."\"\\'{}[],:/*“”\n"),
        fc.string({ unit: "binary", maxLength: 1 }),
      ),
    });
    const property = fc.property(text, fc.nat(60), fc.nat(9), (words, at, cut) => {
      const json = JSON.stringify({ text: words, matrix: { rotations: [90] } });
      expect(readJson(json)).toEqual(JSON.parse(json));
      try {
        readJson([...json].toSpliced(at, cut, words).join(""));
      } catch (error) {
        expect(error.constructor).toBe(Error);
      }
    });
    fc.assert(property, { seed: 20, numRuns: 1000 });
  });

  test.each(['configure {"network": {"password": "open sesame"}}', 'join "My attic" open sesame'])(
    "the simulator's log hides the secret in %s",
    (line) => {
      const secrets = new Secrets({});
      secrets.learn(line);
      expect(secrets.hide(line)).toBe(line.replace("open sesame", "***"));
    },
  );

  test("the lines of a file are one command, even if the last waits for Enter", () => {
    const sim = board();
    const lines = JSON.stringify(WANTED, null, 4).replaceAll("\n", "\r\n");
    sim.console.length = 0;
    sim.sendBytes(Buffer.from(`configure ${lines}`));
    sim.advance(3000);
    expect([...sim.console, ...ask(sim, "")]).toEqual(STORED);
    expect(sim.handle.board.wiring).toEqual(WANTED);
  });

  test("an unfinished one gets its reply, and swallows no command", () => {
    const sim = board();
    expect(ask(sim, 'configure {"matrix": {')).toEqual([expect.stringMatching(/at its end/)]);
    sim.send('configure {"matrix": {');
    expect(ask(sim, "text Hi")).toEqual([expect.stringMatching(/at its end/), "ok"]);
    sim.sendBytes(Buffer.from('configure {\n"text": "Caf\xe9",\n"refreshMs": 500\n', "latin1"));
    expect(ask(sim, "}")).toEqual([expect.stringMatching(/not UTF-8/)]);
    const long = `configure {\n${'"refreshMs": 1000,\n'.repeat(80)}}`;
    expect(ask(sim, long)).toEqual([expect.stringMatching(/over 1024 bytes/)]);
  });
});
