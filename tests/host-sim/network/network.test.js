import { matches } from "../../../host-sim/network/broker";
import { loadProject } from "../../../host-sim/project/project";
import { parseScenario } from "../../../host-sim/scenario/parse";
import { runScenario } from "../../../host-sim/scenario/run";
import { checkRealNetwork } from "../../../cli/sim/network";
import { bootWiFiPanel, WIFI_PANEL } from "../../../tools/soak/network-boot";

const parse = (text) => parseScenario(text, "test.scenario");

test("a panel without the network links none of it", () => {
  const ofNetwork = (options) =>
    [...loadProject(options).modules.keys()].filter((name) => /[/:]network(\/|$)/.test(name));
  expect(ofNetwork()).toEqual([]);
  expect(ofNetwork({ manifest: WIFI_PANEL })).toContain("faceplate/network");
});

// From section 4.7.1 of MQTT 3.1.1.
test.each([
  ["sport/#", "sport", true],
  ["sport/#", "sport/tennis/player1", true],
  ["sport/+", "sport", false],
  ["sport/+", "sport/", true],
  ["+", "/finance", false],
  ["sport/tennis/+", "sport/tennis/player1/ranking", false],
])("the filter %s and the topic %s", (filter, topic, fits) => {
  expect(matches(filter, topic)).toBe(fits);
});

test("each network expectation can fail, and says what it saw", () => {
  const { failures } = runScenario(
    bootWiFiPanel(),
    parse(`expect response 200
wait 2s
publish faceplate/panel/command save
wait 200ms
expect no message faceplate/+/reply
expect message faceplate/panel/reply o
expect message faceplate/panel/reply ok
expect message faceplate/panel/reply ok
request POST /command token=wrong save
expect no response
wait 1s
expect response 200
expect response 401 token
expect no response`),
  );
  expect(failures.map(({ line }) => line)).toEqual([1, 5, 6, 8, 10, 12, 14]);
  expect(failures[2].seen).toEqual(["faceplate/panel/reply ok"]);
  expect(failures[5].seen[0]).toMatch(/^401 error/);
});

test.each([
  ["ntp 2026-02-30T00:00Z", "is not a time"],
  ["ntp 2026-03-29T00:59:50", "is not a time"],
  ["drop wfi", 'Did you mean "wifi"?'],
  ["publish faceplate/+/text Hi", "is not a topic"],
  ["request POST command", "must start with /"],
  ["serve https://meter.lan/ 200", "is not a URL"],
  ["serve http://meter.lan/ fine", "status"],
  ["serve http://meter.lan/ after 5 200", "needs a unit"],
  ["serve http://meter.lan/ down now", "does not belong"],
  ["expect response ok", "status"],
])("%j is refused", (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test("--network refuses the lines that need the virtual broker", () => {
  expect(() => checkRealNetwork(parse("drop wifi\nrequest GET /"))).not.toThrow();
  expect(() => checkRealNetwork(parse("wait 1s\nexpect message a"))).toThrow("test.scenario:2");
});
