/** The keys of the network. */
import { quote } from "./keys";
import { choice, group, integer, live, mayBeOff, or, pin, type Rule, secret, text } from "./rule";

/** `config.panel.network`. An empty string means that the key is not set. */
export interface NetworkConfig {
  /** The Wi-Fi network to join. */
  ssid: string;
  /** That network's password. */
  password: string;
  /** The panel's name in MQTT topics, and in `NAME.local`. */
  name: string;
  /** Whether a panel that cannot join a network opens its own, to be set up from a phone. */
  hotspot: boolean;
  /** The GPIO of the button that lets a new phone in and resets. `auto` is BOOT, and -1 is none. */
  button: number | "auto";
  /** The time server. */
  ntp: string;
  /** The MQTT broker. */
  mqtt: {
    /** Its name or address. MQTT is off without one. */
    host: string;
    /** Its TCP port. */
    port: number;
    /** The user to log in as. */
    user: string;
    /** That user's password. */
    password: string;
    /** The prefix of Home Assistant's discovery topics. Discovery is off without one. */
    discovery: string;
  };
  /** The web server, which listens only once it has a token. */
  http: {
    /** Its TCP port. */
    port: number;
    /** What each request must send as `Authorization: Bearer TOKEN`. */
    token: string;
  };
}

export const NETWORK = group({
  ssid: live(text("", 32)),
  password: live(secret(text("", 64))),
  name: live(text("panel", 32)),
  hotspot: live(choice(true, false)),
  button: or({ ...pin("input"), mayBeNone: true } as Rule, "auto"),
  ntp: live(mayBeOff(text("pool.ntp.org", 64))),
  mqtt: group({
    host: live(mayBeOff(text("", 64))),
    port: live(integer(1, 65_535, 1883)),
    user: live(text("", 64)),
    password: live(secret(text("", 128))),
    discovery: live(mayBeOff(text("homeassistant", 32))),
  }),
  http: group({
    port: live(integer(1, 65_535, 80)),
    token: live(secret(mayBeOff(text("", 64)))),
  }),
});

const WORD = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
const SHORTEST_TOKEN = 8;
const TOKEN_MARKS = "!\"#$%&'()*+,./:;<=>?@[\\]^`{|}~";

function holdsOnly(given: string, allowed: string): boolean {
  for (let index = 0; index < given.length; index++)
    if (!allowed.includes(given[index])) return false;
  return true;
}

/** The radio counts bytes, and the host has no `ArrayBuffer.fromString`. */
function countBytes(given: string): number {
  let count = 0;
  for (const character of given)
    count +=
      character < "\x80" ? 1 : character < "\u0800" ? 2 : character.codePointAt(0)! >> 16 ? 4 : 3;
  return count;
}

/** Why no network could have this name and password, if none could. */
export function pairProblem(ssid: string, password: string): string | undefined {
  if (countBytes(ssid) > 32) return `ssid is ${quote(ssid)}; use at most 32 bytes`;
  if (countBytes(password) > 64) return "password is too long; use at most 64 bytes";
}

/** No message holds a secret, nor a host, which may be a URL with a password in it. */
export function checkNetwork(
  { network }: { network: NetworkConfig | false },
  errors: string[],
  warnings: string[],
): void {
  if (!network) return;
  const { ssid, password, name, ntp, mqtt, http } = network;
  const host = "is not a host; give a name or an address alone, with no scheme, port or space";
  const ofPair = pairProblem(ssid, password);
  if (ofPair) errors.push(`network.${ofPair}`);
  if (!name || !holdsOnly(name, WORD))
    errors.push(`network.name is ${quote(name)}; use letters, digits, - and _`);
  if (!holdsOnly(ntp, `${WORD}.`)) errors.push(`network.ntp ${host}`);
  if (!holdsOnly(mqtt.host, `${WORD}.`)) errors.push(`network.mqtt.host ${host}`);
  if (!holdsOnly(mqtt.discovery, `${WORD}/`))
    errors.push(
      `network.mqtt.discovery is ${quote(mqtt.discovery)}; use letters, digits, -, _ and /`,
    );
  if (!holdsOnly(http.token, WORD + TOKEN_MARKS))
    errors.push("network.http.token cannot be sent in a header; use ASCII, with no spaces");
  else if (http.token && http.token.length < SHORTEST_TOKEN)
    warnings.push(
      `network.http.token is short enough to guess; prefer ${SHORTEST_TOKEN} characters or more`,
    );
}
