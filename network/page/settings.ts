import { RESTORE_AGAIN } from "../../panel/commands/reply";
import type { Setting } from "../http/views";
import { labelOf } from "./controls";
import { $, attempt, capitalise, element, list, onClick, say, write } from "./dom";
import { liveField, wiringForm } from "./fields";
import { ask, events, overview, post, readSettings, restart } from "./panel";

/** The Wi-Fi view changes the first two together. The others would take the page away. */
const ELSEWHERE = ["network.ssid", "network.password", "network", "board"];

/** A saved login may still be refused, so the broker's answer stands beside its fields. */
const brokerStatus = element("p", { className: "note" });

function section(title: string, content: HTMLElement[]): HTMLElement {
  const status = title === "MQTT" ? [brokerStatus] : [];
  const body = element("div", { className: "stack" }, ...status, ...content);
  return element("details", { className: "card" }, element("summary", {}, title), body);
}

export async function showSettings(): Promise<void> {
  const settings = (await readSettings()).filter(({ key }) => !ELSEWHERE.includes(key));
  const sections = new Map<string, Setting[]>();
  for (const setting of settings) {
    const { key, rule, value, isSet } = setting;
    const title = labelOf(key.split(".").at(-2) ?? "general");
    if (rule.live && (value ?? isSet) !== undefined)
      sections.set(title, [...(sections.get(title) ?? []), setting]);
  }
  const wiring = settings.filter(({ rule }) => !rule.live);
  $("sections").replaceChildren(
    ...[...sections].map(([title, members]) => section(title, members.map(liveField))),
    section("Parts and pins", [wiringForm(wiring, "Save and restart", showAgain)]),
  );
}

async function showAgain(): Promise<void> {
  await showSettings();
  $("restart").focus();
  say($("restart"), "The panel is running with this wiring.");
}

/** Windows tools may have saved it as UTF-16. */
async function readFile(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const encoding = isLittle ? "utf-16le" : bytes[0] === 0xfe || !bytes[0] ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\s+/gm, "");
  } catch {
    throw new Error(
      "That file is not text in UTF-8. Choose a backup, or save it in that encoding.",
    );
  }
}

async function restore(file: File): Promise<string> {
  if (!confirm(`Replace the wiring and the settings with those in ${file.name}?`)) return "";
  const backup = await readFile(file);
  let reply = await post("restore", backup);
  if (reply === RESTORE_AGAIN) {
    say($("restore"), "Restarting…");
    await restart();
    reply = await post("restore", backup);
  }
  await showSettings();
  return `Restored. A backup holds no passwords, so enter any that are missing.\n${capitalise(reply)}`;
}

onClick("backup", async () => {
  const href = URL.createObjectURL(new Blob([await ask("backup")], { type: "application/json" }));
  element("a", { href, download: `${$("name").textContent}-backup.json` }).click();
});
$("restore").onclick = () => $("backup-file").click();
$("backup-file").onchange = async () => {
  await attempt($("restore"), () => restore($("backup-file").files![0]));
  $("backup-file").value = "";
};
onClick("restart", async () => {
  say($("restart"), "Restarting…");
  await restart();
  await showSettings();
  return "The panel is back.";
});

events.addEventListener("overview", () => {
  const { version, problems, needsRestart, statuses } = overview;
  const broker = statuses.find((line) => line.startsWith("mqtt: ")) ?? "";
  write(brokerStatus, capitalise(broker.slice("mqtt: ".length).replace(/^off;.*/, "off")));
  const waiting = needsRestart ? ["New wiring is stored, and waits for a restart."] : [];
  $("version").textContent = version;
  list($("problems"), [...waiting, ...problems], (line) => element("li", {}, line));
});
