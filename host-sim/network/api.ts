// Part of the types of `faceplate/sim`, so it holds nothing but types.

/** A part of the virtual network that can go down. */
export type NetworkService = "wifi" | "dns" | "ntp" | "broker";

/** A message that the broker took from the board, or sent as its last will. */
export interface MqttMessage {
  /** As in `faceplate/panel/reply`. */
  topic: string;
  /** The payload, as UTF-8 text. */
  text: string;
  /** Whether the broker was asked to keep it. */
  retain: boolean;
  /** Virtual time since power-up. */
  timeUs: number;
}

/** A request to the board's HTTP server. */
export interface HttpRequest {
  /** `POST` if there is a body, and otherwise `GET`. */
  method?: string;
  /** As in `/command`. */
  path: string;
  /** Sent as `Authorization: Bearer TOKEN`. */
  token?: string;
  /** Sent as UTF-8. */
  body?: string;
  /** By default, the port on which the board listens. */
  port?: number;
  /** Whether it comes from a phone on the board's hotspot. */
  hotspot?: boolean;
}

/** The answer to a request. It fills in as virtual time passes. */
export interface HttpResponse {
  /** 0 until the header has come, and for good if the board did not answer. */
  readonly status: number;
  /** By name, in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  /** The body so far, as UTF-8 text. */
  readonly body: string;
  /** Whether the connection has ended. */
  readonly done: boolean;
}

/** A request that the board has made of a web server. */
export interface WebRequest {
  /** As in `GET`. */
  method: string;
  /** With the query. */
  path: string;
  /** By name, in lower case. */
  headers: ReadonlyMap<string, string>;
  /** As UTF-8 text. */
  body: string;
}

/** What a web server answers. */
export interface WebAnswer {
  /** 200 by default. */
  status?: number;
  /** Beside `Content-Length`, which is added. */
  headers?: Record<string, string>;
  /** Sent as UTF-8. */
  body?: string;
  /** How long the server takes to begin. */
  delayMs?: number;
  /** Sent in the place of all the above, as it is. The server then closes the connection. */
  raw?: string;
}

/** The access point, name server, time server and broker around the board. All are virtual. */
export interface SimulatedNetwork {
  /** The newest messages from the board, oldest first. */
  readonly messages: readonly MqttMessage[];
  /** The board's own network, while it has one open. */
  readonly hotspot:
    | {
        /** What a phone lists. */
        name: string;
        /** What the display shows. */
        password: string;
      }
    | undefined;
  /** Puts a network on the air. Once there is one, no other exists, and passwords are checked. */
  addWiFi(name: string, password?: string): void;
  /** Has a web server answer at an `http://` URL. `"down"` makes its host refuse that port. */
  serve(url: string, answer: WebAnswer | ((request: WebRequest) => WebAnswer) | "down"): void;
  /** Sets the time server, by ISO 8601 text or milliseconds since 1970. It runs on from there. */
  setTime(time: string | number): void;
  /** Takes a service down until it is restored. */
  drop(service: NetworkService): void;
  /** Brings a service back. The broker still holds its retained messages. */
  restore(service: NetworkService): void;
  /** Sends a message through the broker. An empty one with `retain` clears the topic. */
  publish(topic: string, text: string, options?: { retain?: boolean }): void;
  /** What the broker keeps for a topic. */
  retained(topic: string): string | undefined;
  /** Starts a request. Advance time for the answer. */
  request(request: HttpRequest): HttpResponse;
}
