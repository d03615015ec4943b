/** The page's side of the panel's routes. */
import type { Overview, Setting } from "../http/views";
import { sleep } from "./dom";

const MOST_TRIES = 6;
const ANSWER_MS = 8000;
/** A scan waits for a join that is under way. */
const SCAN_MS = 30_000;
const RESTART_TRIES = 60;

export class Silence extends Error {}

/** Some browsers have no storage, among them those that a phone opens for a hotspot. */
function storage(): Partial<Storage> {
  try {
    return localStorage ?? {};
  } catch {
    return {};
  }
}

export const memory = storage();
/** It sends `overview`, and `locked` when the token is refused. */
export const events = new EventTarget();
export let overview: Overview;
/** The panel is expected to be silent. */
export let isRestarting = false;
let tokenChange: Promise<unknown> | undefined;

async function send(path: string, body?: string): Promise<[status: number, text: string]> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), path === "scan" ? SCAN_MS : ANSWER_MS);
  try {
    const response = await fetch(path, {
      method: body === undefined ? "GET" : "POST",
      headers: memory.token ? { authorization: `Bearer ${memory.token}` } : {},
      body,
      signal: abort.signal,
    });
    return [response.status, (await response.text()).trim()];
  } catch {
    throw new Silence("The panel does not answer. Is this phone on its network?");
  } finally {
    clearTimeout(timer);
  }
}

/** Throws the panel's own words if it refuses. */
export async function ask(path: string, body?: string): Promise<string> {
  for (let tries = 1; ; tries++) {
    const { token } = memory;
    const [status, text] = await send(path, body);
    if (status < 300) return text;
    // The token may have been changed from this page while the request was on its way.
    if (status === 401 && path !== "settings") await tokenChange;
    if (status === 401 && token === memory.token) {
      // The panel may have been wiped, or be another one.
      delete memory.token;
      delete memory.guided;
      events.dispatchEvent(new Event("locked"));
      throw new Error("The token is wrong.");
    }
    if (tries === MOST_TRIES || ![401, 429, 503].includes(status))
      throw new Error(text.replace(/^error /m, ""));
    await sleep(1000 * Math.random());
  }
}

export const read = async <Type>(path: string, body?: string): Promise<Type> =>
  JSON.parse(await ask(path, body));

export const readSettings = (): Promise<Setting[]> => read("settings");

export async function refresh(): Promise<void> {
  overview = await read("overview");
  events.dispatchEvent(new Event("overview"));
}

/** What a reply says besides `ok`. */
const notesIn = (reply: string): string => reply.replace(/\n?ok$/, "").replace(/^warning: /gm, "");

export async function post(path: string, body: string): Promise<string> {
  const reply = await ask(path, body);
  // The change has been made, whether or not the panel can be asked about it.
  await refresh().catch(() => {});
  return notesIn(reply);
}

export const run = (line: string): Promise<string> => post("command", line);
export const change = (values: object): Promise<string> => post("settings", JSON.stringify(values));

export async function changeToken(token: string): Promise<string> {
  if (!token) throw new Error("With no token this page would be gone. Type a new one.");
  const asked = ask("settings", JSON.stringify({ "network.http.token": token }));
  tokenChange = asked.then(
    () => (memory.token = token),
    () => {},
  );
  return notesIn(await asked);
}

/** Resolves once the panel is back. */
export async function restart(): Promise<void> {
  await ask("command", "restart");
  isRestarting = true;
  await awaitStart().finally(() => (isRestarting = false));
}

async function awaitStart(): Promise<void> {
  for (let tries = 1; ; tries++)
    try {
      await sleep(1000);
      await refresh();
      if (!overview.needsRestart) return;
      if (tries > 5) throw new Error("The panel has not taken the wiring. Settings says why.");
    } catch (error) {
      if (!(error instanceof Silence) || tries === RESTART_TRIES) throw error;
    }
}
