import type { HttpRequest, NetworkService, WebAnswer } from "../../network/api";
import { checkTopic, readMoment, SERVICES } from "../../network/network";
import { readUrl } from "../../network/web-servers";
import { checkNetworkName } from "../../network/wifi";
import type { Sought, Words } from "../words";

export type NetworkAction =
  | { kind: "network"; does: "ntp"; utcMs: number }
  | { kind: "network"; does: "wifi"; name: string; password: string }
  | { kind: "network"; does: "drop" | "restore"; service: NetworkService }
  | { kind: "network"; does: "publish" | "retain"; topic: string; text: string }
  | { kind: "network"; does: "request"; request: HttpRequest }
  | { kind: "network"; does: "serve"; url: string; answer: WebAnswer | "down" }
  | ({ kind: "expect-network"; does: "message"; filter: string; present: boolean } & Sought)
  /** A status of 0 stands for no response. */
  | ({ kind: "expect-network"; does: "response"; status: number } & Sought);

type NetworkLine = [example: string, read: (words: Words) => NetworkAction];

const METHODS = ["get", "post", "put", "delete", "head", "options"];
const TOKEN = "token=";
const FROM_HOTSPOT = "from=hotspot";

function serviceLine(does: "drop" | "restore"): NetworkLine {
  return [
    `${does} wifi`,
    (words) => ({ kind: "network", does, service: words.choice("service", SERVICES) }),
  ];
}

function publishLine(does: "publish" | "retain"): NetworkLine {
  return [
    `${does} faceplate/panel/text Hello`,
    (words) => {
      const topic = checkTopic(words.word("topic"));
      return { kind: "network", does, topic, text: words.verbatim() };
    },
  ];
}

function readRequest(words: Words): NetworkAction {
  const method = words.choice("method", METHODS).toUpperCase();
  const path = words.word("path");
  if (!path.startsWith("/")) throw words.error("the path must start with /");
  const token = words.peek().startsWith(TOKEN)
    ? words.word("token").slice(TOKEN.length)
    : undefined;
  const hotspot = words.accept(FROM_HOTSPOT);
  const body = method === "POST" || method === "PUT" ? words.verbatim() : undefined;
  return { kind: "network", does: "request", request: { method, path, token, body, hotspot } };
}

function readWiFi(words: Words): NetworkAction {
  const isQuoted = /^["“”„«]/.test(words.peek());
  const name = checkNetworkName(isQuoted ? words.phrase("name").text : words.word("name"));
  const password = words.done ? "" : words.phrase("password").text;
  words.end();
  return { kind: "network", does: "wifi", name, password };
}

/** `down`, or after an optional delay, a status and a body or else `raw` and bytes. */
function readAnswer(words: Words): WebAnswer | "down" {
  if (words.accept("down")) {
    words.end();
    return "down";
  }
  const delayMs = words.accept("after") ? words.microseconds() / 1000 : 0;
  if (words.accept("raw")) return { delayMs, raw: words.verbatim() };
  return { delayMs, status: words.integer("status", 200, 599), body: words.verbatim() };
}

function readServe(words: Words): NetworkAction {
  const url = words.word("URL");
  readUrl(url);
  return { kind: "network", does: "serve", url, answer: readAnswer(words) };
}

export const NETWORK_LINES: Record<string, NetworkLine> = {
  wifi: ['wifi "Our House" battery-staple', readWiFi],
  ntp: [
    "ntp 2026-03-29T00:59:50Z",
    (words) => ({ kind: "network", does: "ntp", utcMs: readMoment(words.word("time")) }),
  ],
  drop: serviceLine("drop"),
  restore: serviceLine("restore"),
  publish: publishLine("publish"),
  retain: publishLine("retain"),
  request: ["request POST /command token=secret text Hello", readRequest],
  serve: ['serve http://meter.lan/power 200 {"watts": 812}', readServe],
};

export const NETWORK_SUBJECTS = ["message", "response"] as const;

/** What follows `expect message`, `expect response`, or the same with `no`. */
export function readNetworkExpectation(
  words: Words,
  subject: (typeof NETWORK_SUBJECTS)[number],
  present: boolean,
): NetworkAction {
  const kind = "expect-network";
  if (subject === "message") {
    words.example = "expect message faceplate/panel/reply ok";
    // A filter may be `#` alone, which `word` would take for a comment.
    const filter = words.peek();
    if (!filter) throw words.error("the topic is missing");
    words.skip();
    return { kind, does: subject, filter, ...words.sought(), present };
  }
  words.example = present ? "expect response 200 ok" : "expect no response";
  if (!present) return { kind, does: subject, status: 0, text: "" };
  const status = words.integer("status", 100, 599);
  return { kind, does: subject, status, ...words.sought() };
}
