import type { HttpResponse, MqttMessage } from "../../network/api";
import { matches } from "../../network/broker";
import type { VirtualNetwork } from "../../network/network";
import { says } from "../says";
import type { NetworkAction } from "./lines";

const MOST_SHOWN = 12;

interface Mismatch {
  subject: string;
  wanted: string[];
  seen: string[];
}

const holds = (text: string, wanted: string): boolean =>
  !wanted || text.split("\n").some((line) => says(line, wanted));

const describe = ({ topic, text }: MqttMessage): string => `${topic} ${text}`;

/** Performs one run's network lines, and judges its network expectations. */
export class NetworkSteps {
  readonly #network: VirtualNetwork;
  #unread: MqttMessage[] = [];
  #messageCount = 0;
  #response: HttpResponse | undefined;

  constructor(network: VirtualNetwork) {
    this.#network = network;
  }

  /** Returns what was wrong, if `step` is an expectation that does not hold. */
  perform(step: NetworkAction): Mismatch | undefined {
    const network = this.#network;
    const fresh = network.messageCount - this.#messageCount;
    if (fresh) this.#unread = this.#unread.concat(network.messages.slice(-fresh));
    this.#messageCount = network.messageCount;
    switch (step.does) {
      case "wifi":
        return void network.addWiFi(step.name, step.password);
      case "ntp":
        return void network.setTime(step.utcMs);
      case "drop":
      case "restore":
        return void network[step.does](step.service);
      case "publish":
      case "retain":
        // An earlier message's reply must not pass for this one's.
        this.#unread = [];
        return void network.publish(step.topic, step.text, { retain: step.does === "retain" });
      case "serve":
        return void network.serve(step.url, step.answer);
      case "request":
        return void (this.#response = network.request(step.request));
      case "message":
        return this.#judgeMessage(step.filter, step.text, step.present);
      case "response":
        return this.#judgeResponse(step.status, step.text);
    }
  }

  /** A match uses up that message, and those before it on its topic. */
  #judgeMessage(filter: string, text: string, present: boolean): Mismatch | undefined {
    const onTopic = this.#unread.filter(({ topic }) => matches(filter, topic));
    const found = onTopic.find((message) => holds(message.text, text));
    const wanted = [`${present ? "" : "no "}${filter} ${text}`.trim()];
    if (present !== Boolean(found)) {
      const seen = found ? [found] : (onTopic.length ? onTopic : this.#unread).slice(-MOST_SHOWN);
      return { subject: "message", wanted, seen: seen.map(describe) };
    }
    const at = found ? this.#unread.indexOf(found) : -1;
    this.#unread = this.#unread.filter(({ topic }, index) => index > at || topic !== found!.topic);
    return undefined;
  }

  #judgeResponse(status: number, text: string): Mismatch | undefined {
    const response = this.#response;
    if (response?.done && response.status === status && holds(response.body, text))
      return undefined;
    const wanted = [status ? `${status} ${text}`.trim() : "no response"];
    const seen = !response
      ? "no request was made"
      : !response.done
        ? "the request is still open; wait longer"
        : response.status
          ? `${response.status} ${response.body}`
          : "no response";
    return { subject: "response", wanted, seen: seen.trim().split("\n").slice(0, MOST_SHOWN) };
  }
}
