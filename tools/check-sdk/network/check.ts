import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Build } from "../../../cli/build/builder";
import type { Findings } from "../../../cli/build/inspect";
import { simulate } from "../../../host-sim";
import { PACKAGE_ROOT } from "../../../host-sim/project/paths";
import type { Check, Workshop } from "../workshop";

const CLIENT = "$(MODDABLE)/examples/io/tcp/httpclient/manifest_httpclient.json";
const MAIN = `import WiFi from "embedded:network/interface/wifi";
import { TCP } from "faceplate/network";
import Timer from "timer";

function ask(name, host, socket) {
  let count = 0;
  new device.network.http.io({ ...device.network.http, socket, host }).request({
    onReadable(readable) { count += this.read(readable).byteLength; },
    onDone(error) { trace(name + (error ? " failed" : " got " + count) + "\\n"); },
  });
}

new WiFi({}).connect({ SSID: "home" });
Timer.set(() => ask("its own", "api.example", device.network.http.socket), 1000);
Timer.set(() => ask("its own", "nobody.example", device.network.http.socket), 2000);
Timer.set(() => ask("ours", "api.example", { io: TCP }), 3000);
Timer.set(() => ask("ours", "nobody.example", { io: TCP }), 4000);`;
const EXPECTED = "its own got 9000, its own failed, ours got 9000, ours failed";

/** Runs the SDK's HTTP client in the simulator, over its own socket and over ours. */
function checkHttpClient(workshop: Workshop): Findings[] {
  const folder = mkdtempSync(join(workshop.folder, "client-"));
  const include = [join(PACKAGE_ROOT, "network/manifest.json"), CLIENT];
  writeFileSync(
    join(folder, "manifest.json"),
    JSON.stringify({ include, modules: { main: "./main" } }),
  );
  writeFileSync(join(folder, "main.js"), MAIN);
  const board = simulate({ manifest: folder });
  board.network.serve("http://api.example/", { body: "x".repeat(9000) });
  board.advance(5000);
  const seen = board.traces.join(", ");
  return [
    { problems: seen === EXPECTED ? [] : [`Expected ${EXPECTED}, but saw ${seen}`], notes: [] },
  ];
}

/** The SDK's `setup/network` would hold the displays back until Wi-Fi connects. */
export function inspectSetup({ modules }: Build): Findings {
  return { problems: modules.has("setup/network") ? ["setup/network is linked"] : [], notes: [] };
}

export const NETWORK_CHECKS: Check[] = [
  { title: "the SDK's HTTP client in the simulator", run: checkHttpClient },
];
