import Timer from "timer";
import { checkInteger } from "../../common/check";
import { bytesOf } from "../../panel/bytes";
import { readText } from "../command-line";
import { lookUp } from "../dns";
import { sourceOf } from "../payload";
import type { Closable } from "../sdk";
import { Stream, type StreamListener } from "../stream";
import { Head } from "./head";

/** What `fetchText` may be told beside the URL. */
export interface FetchOptions {
  /** Whole lines, as in `["Authorization: Bearer TOKEN"]`. */
  headers?: readonly string[];
  /** Is sent by `POST`. Without one, the method is `GET`. */
  body?: string;
  /** For the whole exchange; 10,000 by default. */
  timeoutMs?: number;
  /** The longest body to take; 2,048 by default. It needs three times that in XS's heap. */
  mostBytes?: number;
}

const URL_FORM = "^http://([\\w.-]+)(?::(\\d{1,5}))?([/?][^\\s#]*)?(#.*)?$";

/** One request. It asks in HTTP/1.0, so that the answer never comes in chunks. */
class Fetch implements StreamListener {
  readonly #head = new Head();
  readonly #mostBytes: number;
  readonly #timer: Timer;
  readonly #settle: (outcome: string | Error) => void;
  readonly #host: string;
  #open: Closable;
  #body: Uint8Array | undefined;
  #count = 0;

  constructor(url: string, options: FetchOptions, settle: (outcome: string | Error) => void) {
    const { headers = [], body, timeoutMs = 10_000, mostBytes = 2048 } = options;
    const [, host, port, path = "/"] = new RegExp(URL_FORM, "i").exec(url) ?? [];
    if (!host || Number(port) > 65_535)
      throw new RangeError("the URL is not of the form http://HOST:PORT/PATH; there is no https");
    if (headers.some((line) => !line.includes(":") || line.includes("\n") || line.includes("\r")))
      throw new RangeError("a header is not one line of the form Name: value");
    const request = [
      `${body === undefined ? "GET" : "POST"} ${path[0] === "/" ? "" : "/"}${path} HTTP/1.0`,
      `Host: ${host}${port ? `:${port}` : ""}`,
      ...(body === undefined ? [] : [`Content-Length: ${bytesOf(body).length}`]),
      ...headers,
      `\r\n${body ?? ""}`,
    ];
    this.#host = host;
    this.#settle = settle;
    this.#mostBytes = checkInteger("mostBytes", mostBytes, 0, 65_536);
    this.#timer = Timer.set(
      () => this.fail(`took over ${timeoutMs} ms`),
      checkInteger("timeoutMs", timeoutMs, 1, 600_000),
    );
    this.#open = lookUp(host, (address) => {
      if (!address) return this.fail("cannot be found");
      try {
        const stream = (this.#open = new Stream({ address, port: Number(port ?? 80) }, this));
        stream.send(sourceOf(bytesOf(request.join("\r\n"))));
      } catch {
        this.onEnd(true);
      }
    });
  }

  onData(bytes: Uint8Array): number {
    const body = this.#body;
    if (!body) return this.readHead(bytes);
    const count = Math.min(bytes.length, body.length - this.#count);
    body.set(bytes.subarray(0, count), this.#count);
    this.#count += count;
    if (this.#count === this.#head.length) this.succeed();
    else if (count < bytes.length) this.refuseLength();
    return bytes.length;
  }

  onEnd(isLost: boolean): void {
    if (!isLost && this.#body && this.#head.length === undefined) this.succeed();
    else this.fail(this.#head.first ? "cut its answer short" : "does not answer");
  }

  private readHead(bytes: Uint8Array): number {
    const head = this.#head;
    const used = head.add(bytes);
    const [version, status = ""] = head.first?.split(" ", 2) ?? [];
    if (head.refusal || (version && !(version.startsWith("HTTP/1.") && Number(status) >= 100)))
      this.fail("sent something other than HTTP, or too long a header");
    else if (version && status[0] !== "2") this.fail(`answered ${parseInt(status)}`);
    else if (head.isWhole) {
      const length = head.length ?? this.#mostBytes;
      if (Number.isNaN(length)) this.fail("gave no plain length for its answer");
      else if (length > this.#mostBytes) this.refuseLength();
      else this.#body = new Uint8Array(length);
      if (head.length === 0) this.succeed();
    }
    return used;
  }

  private refuseLength(): void {
    this.fail(`sent over ${this.#mostBytes} bytes; ask it for less, or raise mostBytes`);
  }

  private succeed(): void {
    const text = readText(this.#body!.subarray(0, this.#count));
    if (typeof text === "string") this.finish(text);
    else this.fail("sent something other than UTF-8");
  }

  /** Only the host is named, since a path may hold a key. */
  private fail(what: string): void {
    this.finish(new Error(`${this.#host} ${what}`));
  }

  private finish(outcome: string | Error): void {
    Timer.clear(this.#timer);
    this.#open.close();
    this.#settle(outcome);
  }
}

/**
 * Asks a web server, over plain HTTP, and gives the body of a 2xx answer, trimmed. It rejects with
 * the reason if the server is down, slow or wrong, or if the board has not joined a network.
 */
export function fetchText(url: string, options: FetchOptions = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    new Fetch(url, options, (end) => (typeof end === "string" ? resolve(end) : reject(end)));
  });
}
