/** Gets in, shows the view that the address names, and keeps the picture live. */
import type { Picture } from "../http/views";
import { $, onSubmit, sleep, write } from "./dom";
import { leaveGuide, showGuide } from "./guide";
import { showCountdown } from "./home";
import { drawPicture } from "./leds";
import { ask, events, isRestarting, memory, overview, read, refresh, Silence } from "./panel";
import { showSettings } from "./settings";
import { showWiFi } from "./wifi";

const PICTURE_MS = 500;
const PICTURES_AN_OVERVIEW = 4;
const VIEWS = new Map<string, () => Promise<void>>([
  ["settings", showSettings],
  ["wifi", showWiFi],
  ["guide", showGuide],
]);

/** False until the view that the address names is drawn, so that the poll tries again. */
let isDrawn = false;
let isLocked = false;

function reveal(name: string): void {
  isLocked = document.body.classList.toggle("locked", name === "lock");
  for (const view of document.querySelectorAll("section")) view.hidden = view.id !== `${name}-view`;
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a"))
    link.setAttribute("aria-current", String(link.hash === `#${name}`));
  $("picture").hidden = name === "guide" || name === "wifi";
  $(`${name}-view`).querySelector("h2")!.focus();
  scrollTo(0, 0);
}

async function navigate(): Promise<void> {
  isDrawn = false;
  const linked = /^#token=(.+)/.exec(location.hash)?.[1];
  if (linked) {
    // The token must not stay in the history, or in a link that is passed on.
    history.replaceState(null, "", location.pathname);
    memory.token = decodeURIComponent(linked);
  }
  if (!memory.token)
    await enter("").catch((error) => error instanceof Silence && Promise.reject(error));
  if (!memory.token) return reveal("lock");
  await refresh();
  const { isOnHotspot, isNew, wifi } = overview;
  const first = isOnHotspot && !wifi.url ? "wifi" : linked && isNew ? "guide" : "home";
  if (!location.hash) history.replaceState(null, "", `#${first}`);
  const name = location.hash.slice(1);
  await leaveGuide();
  await VIEWS.get(name)?.();
  reveal(VIEWS.has(name) ? name : "home");
  isDrawn = true;
}

async function enter(code: string): Promise<void> {
  memory.token = await ask("enter", code);
}

function report(error?: Error): void {
  write($("trouble"), error && !isLocked && !isRestarting ? error.message : "");
}

async function poll(): Promise<void> {
  await navigate().catch(report);
  for (let turn = 1; ; turn++, await sleep(PICTURE_MS)) {
    if (document.hidden || isLocked || isRestarting) continue;
    try {
      if ($("trouble").textContent && !isDrawn) await navigate();
      if (turn % PICTURES_AN_OVERVIEW === 0) await refresh();
      else if ($("picture").hidden) continue;
      else $("picture").replaceChildren(...drawPicture(await read<Picture>("picture")));
      showCountdown();
      report();
    } catch (error) {
      report(error as Error);
    }
  }
}

onSubmit($("door"), () => enter($("code").value.replace(/\s/g, "")).then(navigate));
onSubmit($("unlock"), async () => {
  const token = $("token").value.trim();
  if (/[^!-~]/.test(token)) throw new Error("A token has no spaces or accents.");
  memory.token = token;
  await navigate();
});
// Every hotspot has the same address, so the token may just be another panel's.
events.addEventListener("locked", () => isLocked || navigate().catch(report));
events.addEventListener("overview", () => {
  const name = overview.wifi.name.replace(".local", "");
  write($("name"), name);
  document.title = `${name} · Faceplate`;
});
onhashchange = () => navigate().catch(report);
poll();
