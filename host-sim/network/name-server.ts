import { joinBytes, toText } from "./bytes";
import { SUBNET } from "./lan";

const HEADER_BYTES = 12;
const FIRST_HOST = 100;
const MOST_HOSTS = 150;
const HOME_NAME = /^[^.]*$|\.(lan|local|home|home\.arpa|internal)$/;

/** A public server does not know the home's own names, and multicast DNS knows only `NAME.local`. */
type Asked = "router" | "public" | "multicast";

/** Answers DNS queries (RFC 1035). Every name exists, but for those that end in `.invalid`. */
export class NameServer {
  readonly #names: string[] = [];

  /** The name for which it gave out `address`. */
  nameAt(address: string): string | undefined {
    if (!address.startsWith(SUBNET)) return undefined;
    return this.#names[Number(address.slice(SUBNET.length)) - FIRST_HOST];
  }

  answer(query: Uint8Array, asked: Asked = "router"): Uint8Array | undefined {
    const labels: string[] = [];
    let at = HEADER_BYTES;
    for (; query[at]; at += query[at] + 1)
      labels.push(toText(query.subarray(at + 1, at + 1 + query[at])));
    if (at + 5 > query.length) return undefined;
    const question = query.subarray(HEADER_BYTES, at + 5);
    const header = (error: number, answers: number): number[] =>
      [query[0], query[1], 0x81, 0x80 | error].concat([0, 1, 0, answers, 0, 0, 0, 0]);

    const name = labels.join(".").toLowerCase();
    if (asked === "multicast" && !/^[^.]+\.local$/.test(name)) return undefined;
    if (asked === "public" && HOME_NAME.test(name)) return joinBytes(header(3, 0), question);
    const names = this.#names;
    if (!name.endsWith(".invalid") && !names.includes(name) && names.length < MOST_HOSTS)
      names.push(name);
    if (!names.includes(name)) return joinBytes(header(3, 0), question);
    // A pointer to the question's name, type A, class IN, a minute to live and four bytes.
    const record = [0xc0, HEADER_BYTES, 0, 1, 0, 1, 0, 0, 0, 60, 0, 4];
    const address = `${SUBNET}${FIRST_HOST + names.indexOf(name)}`;
    return joinBytes(header(0, 1), question, record, address.split(".").map(Number));
  }
}
