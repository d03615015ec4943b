import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ask, connected, TOKEN } from "../network/support";
import { hasNetwork, RELEASES } from "./releases";

const SECRETS = ["network.password", "network.mqtt.password", "network.http.token"];

function savedIn({ faceplate }) {
  const record = faceplate["settings-a"] ?? faceplate["settings-b"];
  return JSON.parse(record.slice(record.indexOf("{"))).settings;
}

describe.each(RELEASES.filter(hasNetwork))("the network of %s", (release) => {
  const recorded = JSON.parse(readFileSync(join(release, "network.json"), "utf8"));
  const sim = connected(recorded.set);
  sim.setVolts(1.3);
  sim.advance(2000);

  // A broker's retained messages are all that Home Assistant knows of a panel.
  test.each(Object.entries(recorded.retained))("%s holds all that it held", (topic, before) => {
    const now = sim.network.retained(topic);
    if (typeof before === "string") expect(now).toBe(before);
    else expect(JSON.parse(now)).toMatchObject(before);
  });

  test("GET /state has all that it had", () => {
    const response = sim.network.request({ path: "/state", token: TOKEN });
    sim.advance(500);
    expect(JSON.parse(response.body)).toMatchObject(recorded.state);
  });

  test("every command is still there", () => {
    const names = ask(sim, "help").map((line) => line.split(" ")[0]);
    expect(names).toEqual(expect.arrayContaining(recorded.commands));
  });

  test("its saved network and clock open whole, and are used, before and after a save", () => {
    const { flash, status } = recorded.settings;
    const before = savedIn(flash);
    const panel = connected([], { flash });
    const check = () => {
      panel.send("status");
      const response = panel.network.request({
        path: "/state",
        port: before["network.http.port"],
        token: before["network.http.token"],
      });
      panel.advance(1000);
      expect(panel.console.splice(0)).toEqual(expect.arrayContaining(status));
      expect(response.status).toBe(200);
      expect(panel.network.retained("ha/text/faceplate_hall/text/config")).toBeDefined();
    };
    check();
    ask(panel, "set brightness 9");
    ask(panel, "save");
    panel.inject({ kind: "restart" });
    panel.advance(8000);
    check();
    const after = savedIn(panel.flash.contents);
    expect(after.brightness).toBe(9);
    for (const key of SECRETS) expect(after[key]).toBe(before[key]);
  });
});
