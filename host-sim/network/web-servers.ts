import { InputError, quoteWord } from "../errors/input-error";
import { MS, type Timeline } from "../signals/timeline";
import type { WebAnswer, WebRequest } from "./api";
import { joinBytes, toBytes, toText } from "./bytes";
import type { Connection, Peer } from "./connection";
import { readMessage } from "./http-client";

export type Handler = WebAnswer | ((request: WebRequest) => WebAnswer);

/** `site` is `HOST:PORT`. */
export function readUrl(url: string): { site: string; path: string } {
  const [, host, port = "80", path = "/"] =
    /^http:\/\/([\w.-]*[\w-])\.?(?::(\d+))?(\/\S*)?$/i.exec(url) ?? [];
  if (!host || Number(port) > 65_535)
    throw new InputError(`${quoteWord(String(url))} is not a URL such as http://meter.lan/power`);
  const name = host.toLowerCase();
  return { site: `${name === "localhost" ? "127.0.0.1" : name}:${Number(port)}`, path };
}

function writeAnswer({ status = 200, headers = {}, body = "", raw }: WebAnswer): Uint8Array {
  const fields = Object.entries({ "Content-Length": toBytes(body).length, ...headers });
  const lines = [`HTTP/1.1 ${status} Simulated`, ...fields.map((field) => field.join(": "))];
  return toBytes(raw ?? `${lines.join("\r\n")}\r\n\r\n${body}`);
}

/** The web servers that a test or a scenario has put on the network. */
export class WebServers {
  /** The answers of each site, by path. A site that is down has none. */
  readonly #sites = new Map<string, Map<string, Handler>>();
  readonly #open = new Map<Connection, string>();
  readonly #timeline: Timeline;

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
  }

  serve(url: string, answer: Handler | "down"): void {
    const { site, path } = readUrl(url);
    const paths = this.#sites.get(site) ?? new Map();
    this.#sites.set(site, answer === "down" ? new Map() : paths.set(path, answer));
    for (const [connection, other] of this.#open)
      if (answer === "down" && other === site && this.#open.delete(connection)) connection.reset();
  }

  knows(host: string, port: number): boolean {
    return this.#sites.has(`${host}:${port}`);
  }

  answer(connection: Connection, host: string, port: number): Peer | undefined {
    const site = `${host}:${port}`;
    if (!this.#sites.get(site)!.size) return undefined;
    this.#open.set(connection, site);
    let unread: Uint8Array = new Uint8Array(0);
    return {
      onEnd: () => this.#open.delete(connection),
      onData: (bytes) => {
        unread = joinBytes(unread, bytes);
        const message = readMessage(unread);
        const length = Number(message?.headers.get("content-length") ?? 0);
        if (!message || message.body.length < length) return;
        unread = message.body.subarray(length);
        const { words, headers } = message;
        const [method, path = "", version] = words;
        const body = toText(message.body.subarray(0, length));
        const answer = this.#answerAt(site, { method, path, headers, body });
        const isLast = version !== "HTTP/1.1" || headers.get("connection") === "close";
        this.#timeline.after((answer.delayMs ?? 0) * MS, () => {
          connection.send(writeAnswer(answer));
          if (isLast || answer.raw !== undefined) connection.end();
        });
      },
    };
  }

  /** A URL with no query stands for all that have one. */
  #answerAt(site: string, request: WebRequest): WebAnswer {
    const paths = this.#sites.get(site)!;
    const handler = paths.get(request.path) ?? paths.get(request.path.split("?")[0]);
    return typeof handler === "function" ? handler(request) : (handler ?? { status: 404 });
  }
}
