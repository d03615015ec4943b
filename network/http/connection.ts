import Timer from "timer";
import { bytesOf } from "../../panel/bytes";
import { Payload, type Source, sourceOf } from "../payload";
import { Stream, type StreamListener } from "../stream";
import { Head, NOT_HTTP } from "./head";
import { refusal, type Request, type Response, type Route } from "./message";

const REQUEST_MS = 5000;
const ROUTE_MS = 30_000;
/** For the client to take some more of it. */
const ANSWER_MS = 10_000;
/** Closing with bytes unread resets the connection, and the client may never see the refusal. */
const LINGER_MS = 500;

const STATUSES = Object.freeze([
  ...["200 OK", "202 Accepted", "204 No Content", "302 Found", "304 Not Modified"],
  ...["400 Bad Request", "401 Unauthorized", "403 Forbidden", "404 Not Found"],
  ...["405 Method Not Allowed", "406 Not Acceptable", "408 Request Timeout", "409 Conflict"],
  ...["411 Length Required", "413 Content Too Large", "414 URI Too Long", "429 Too Many Requests"],
  ...["431 Request Header Fields Too Large", "500 Internal Server Error"],
  "503 Service Unavailable",
]);

function headOf({ status, type = "text/plain", headers = "" }: Response, length: number): string {
  const start = `${status} `;
  const title = STATUSES.find((each) => each.startsWith(start)) ?? start;
  const cache = headers.includes("cache-control:") ? "" : "cache-control: no-store\r\n";
  const content = `content-type: ${type}; charset=utf-8\r\ncontent-length: ${length}\r\n`;
  const always = "x-content-type-options: nosniff\r\nconnection: close\r\n\r\n";
  return `HTTP/1.1 ${title}\r\n${headers}${cache}${status === 204 || status === 304 ? "" : content}${always}`;
}

export interface Owner {
  route: Route;
  hasRoom(): boolean;
  onClosed(connection: Connection): void;
}

/** One client, which gets one answer. */
export class Connection implements StreamListener {
  /** Whether it has begun a request, and so takes one of the server's places. */
  isServed = false;
  readonly #owner: Owner;
  readonly #stream: Stream;
  #timer: Timer | undefined;
  #state: "head" | "routing" | "body" | "answering" | "lingering" | "closed" = "head";
  #head: Head | undefined;
  #omitsBody = false;
  #onEnd: (() => void) | undefined;
  #body: { bytes: Uint8Array; onWhole(bytes: Uint8Array): void } | undefined;
  /** How many more bytes the client is expected to send. */
  #toCome = Infinity;

  constructor(from: object, owner: Owner) {
    this.#owner = owner;
    this.#stream = new Stream({ from }, this);
    this.#awaitRequest();
  }

  close(discardsUnsent = false): void {
    this.#state = "closed";
    Timer.clear(this.#timer);
    this.#timer = this.#body = this.#head = undefined;
    this.#stream.close(discardsUnsent);
    this.#owner.onClosed(this);
    this.#release();
  }

  onData(bytes: Uint8Array): number {
    if (this.#state === "head") return this.#readHead(bytes);
    if (this.#state === "routing") return 0;
    const body = this.#body;
    const count = body ? Math.min(bytes.length, this.#toCome) : bytes.length;
    body?.bytes.set(bytes.subarray(0, count), body.bytes.length - this.#toCome);
    this.#toCome -= count;
    if (this.#toCome > 0) return count;
    if (body) this.#awaitRoute();
    else if (this.#state === "lingering") this.close();
    body?.onWhole(body.bytes);
    return count;
  }

  /** A client that has sent all of its request may close its own side, and still listen. */
  onEnd(isLost: boolean): void {
    if (isLost || (this.#state !== "routing" && this.#state !== "answering")) this.close(isLost);
    this.#toCome = 0;
  }

  onSent(): void {
    if (this.#state !== "answering") return;
    if (this.#toCome <= 0) return this.close();
    this.#state = "lingering";
    this.#after(LINGER_MS, () => this.close());
    this.#release();
  }

  #release(): void {
    const onEnd = this.#onEnd;
    this.isServed = false;
    this.#onEnd = undefined;
    onEnd?.();
  }

  #after(ms: number, action: () => void): void {
    Timer.clear(this.#timer);
    this.#timer = Timer.set(action, ms);
  }

  #awaitRequest(): void {
    this.#after(REQUEST_MS, () =>
      this.#answer(refusal(408, "the request took too long; send it all at once")),
    );
  }

  #readHead(bytes: Uint8Array): number {
    if (!this.#head && !this.#owner.hasRoom()) {
      this.#answer(refusal(503, "busy; try again", "retry-after: 1\r\n"));
      return bytes.length;
    }
    this.isServed = true;
    const head = (this.#head ??= new Head());
    const hadFirst = head.first !== undefined;
    const used = head.add(bytes);
    if (head.refusal) this.#answer(head.refusal);
    else if (head.isWhole) this.#route(head);
    else if (head.first && !hadFirst) {
      const words = head.first.split(" ", 4);
      const version = words.length === 3 ? words[2].toUpperCase() : "";
      this.#omitsBody = words[0] === "HEAD";
      if (version !== "HTTP/1.1" && version !== "HTTP/1.0") this.#answer(refusal(400, NOT_HTTP));
    }
    return used;
  }

  #route(head: Head): void {
    const length = head.length ?? 0;
    if (Number.isNaN(length))
      return this.#answer(refusal(411, "the body has no length; send Content-Length"));
    const [method, target] = head.first!.split(" ");
    const mark = target.includes("?") ? target.indexOf("?") : target.length;
    const request: Request = {
      method: method === "HEAD" ? "GET" : method,
      path: target.slice(0, mark),
      query: target.slice(mark + 1),
      peer: this.#stream.peer,
      header: (name) => head.header(name),
      read: (mostBytes) => new Promise((done) => this.#readBody(length, mostBytes, done)),
      onEnd: (callback) => (this.isServed ? void (this.#onEnd = callback) : callback()),
    };
    this.#toCome = length;
    this.#awaitRoute();
    Promise.resolve(request)
      .then(this.#owner.route)
      .then((response) => this.#answer(response))
      .catch((error) => {
        trace(`http: ${error}\n`);
        this.#answer(refusal(500, "the panel could not answer; try again"));
      });
  }

  #awaitRoute(): void {
    this.#state = "routing";
    this.#body = undefined;
    this.#after(ROUTE_MS, () => this.#answer(refusal(503, "the panel took too long; try again")));
  }

  #readBody(length: number, mostBytes: number, onWhole: (bytes?: Uint8Array) => void): void {
    if (this.#state !== "routing") return;
    if (length > mostBytes) return onWhole();
    const bytes = new Uint8Array(length);
    if (!length) return onWhole(bytes);
    if (!this.#toCome) return this.close();
    const waits = this.#head!.header("expect")?.toLowerCase() === "100-continue";
    if (waits && this.#head!.first!.endsWith("1"))
      this.#stream.send(sourceOf(bytesOf("HTTP/1.1 100 Continue\r\n\r\n")));
    this.#state = "body";
    this.#body = { bytes, onWhole };
    this.#awaitRequest();
    this.#stream.wake();
  }

  #answer(response: Response): void {
    const state = this.#state;
    if (state !== "head" && state !== "routing" && state !== "body") return;
    const { body = [] } = response;
    const source = "take" in body ? body : new Payload(body);
    this.#stream.send(sourceOf(bytesOf(headOf(response, source.left))));
    if (!this.#omitsBody) this.#stream.send(source);
    this.#state = "answering";
    this.#body = this.#head = undefined;
    this.#awaitProgress(source, source.left);
  }

  #awaitProgress(source: Source, left: number): void {
    this.#after(ANSWER_MS, () =>
      source.left < left ? this.#awaitProgress(source, source.left) : this.close(true),
    );
  }
}
