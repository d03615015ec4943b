import type { FoundNetwork } from "../wifi/access";
import { $, button, element, list, onClick, onSubmit, say, sleep, write } from "./dom";
import { ask, events, memory, overview, read, refresh } from "./panel";

const MOST_JOIN_MS = 90_000;

function drawNetwork({ ssid, rssi, secured }: FoundNetwork): Node {
  const strength = rssi > -60 ? "strong" : rssi > -75 ? "fair" : "weak";
  const choice = button(ssid, async () => {
    $("ssid").value = ssid;
    $("password").value = "";
    $("password").focus();
  });
  choice.append(element("small", {}, secured ? strength : `open, ${strength}`));
  return element("li", {}, choice);
}

async function scan(): Promise<string> {
  say($("scan"), "Looking…");
  const found = await read<FoundNetwork[]>("scan", "");
  list($("networks"), found, drawNetwork);
  return found.length ? "" : "None found. The panel sees only 2.4 GHz networks.";
}

export async function showWiFi(): Promise<void> {
  const found = await read<FoundNetwork[]>("networks");
  list($("networks"), found, drawNetwork);
  if (!found.length) $("scan").click();
}

onClick("scan", scan);
$("reveal").onclick = () => {
  const isShown = $("password").type === "password";
  $("password").type = isShown ? "text" : "password";
  $("reveal").setAttribute("aria-pressed", String(isShown));
};

onSubmit($("join"), async () => {
  const ssid = $("ssid").value;
  await ask("join", `${ssid}\n${$("password").value}`);
  say($("join"), `Trying ${ssid}…`);
  // The radio changes channel or network, so the panel may be silent for a while.
  for (const until = Date.now() + MOST_JOIN_MS; Date.now() < until; await sleep(500)) {
    const trial = await refresh().then(
      () => overview.wifi.trial,
      () => undefined,
    );
    if (trial?.outcome === "failed") throw new Error(trial.problem);
    if (trial?.outcome !== "joined") continue;
    $("password").value = "";
    $("joined").focus();
    return `Joined ${ssid}.`;
  }
  return `The panel has left this network. Look for it on ${ssid}, as ${overview.wifi.name}.`;
});

events.addEventListener("overview", () => {
  const { wifi, statuses, isOnHotspot } = overview;
  list($("statuses"), statuses, (line) => element("li", {}, line));
  // It stays once shown, for the hotspot goes and takes the panel's answers with it.
  if (!isOnHotspot || !wifi.url) return;
  $("handover").hidden = false;
  write($("joined"), `The panel is on ${wifi.ssid}`);
  write($("addresses"), `If this window closes, open ${wifi.url} or ${wifi.name}.`);
  $<HTMLAnchorElement>("onward").href = `${wifi.url}#token=${encodeURIComponent(memory.token)}`;
});
