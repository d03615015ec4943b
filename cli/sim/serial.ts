/** `sim --serial`: the console's raw bytes, on a TCP port that only this machine reaches. */
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import type { Simulator } from "../../host-sim/circuit/simulator";
import { InputError } from "../../host-sim/errors/input-error";

const LOOPBACK = "127.0.0.1";
/** What may wait on either side: a sender is then held back, and a reader loses the rest. */
const MOST_WAITING = 65_536;
const LOOK_MS = 100;
/** A web page can make a browser post to any local port. */
const HTTP_REQUEST = /^(GET|HEAD|POST|OPTIONS) \//;

export interface SerialPort {
  /** Plugs the cable into this board. A client stays connected. */
  attach(simulator: Simulator): void;
  close(): void;
}

/** Like a serial port, it has one client at a time: the newest. */
export async function openSerialPort(port: number, first: Simulator): Promise<SerialPort> {
  if (!first.panel.console)
    throw new InputError("--serial needs a console. Add one to config.panel.");
  let board = first;
  let client: Socket | undefined;
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    client?.destroy();
    client = socket;
    socket.on("error", () => socket.destroy());
    socket.on("data", (bytes) => {
      const isFirst = socket.bytesRead === bytes.length;
      if (isFirst && HTTP_REQUEST.test(bytes.toString("latin1"))) return void socket.destroy();
      if (board.panel.console) board.sendBytes(bytes);
      if (board.unsentBytes > MOST_WAITING) socket.pause();
    });
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "it is in use" : message;
    throw new InputError(
      `Cannot listen on ${LOOPBACK}:${port}: ${cause}. Give --serial another port, or 0 for a free one.`,
    );
  }
  process.stderr.write(`The console is on ${LOOPBACK}:${(server.address() as AddressInfo).port}\n`);
  const look = setInterval(() => board.unsentBytes < MOST_WAITING && client?.resume(), LOOK_MS);

  function pass(byte: number): void {
    const socket = client;
    if (!socket?.writable || socket.writableLength > MOST_WAITING) return;
    // A slice of simulation then leaves as one segment.
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    socket.write(Uint8Array.of(byte));
  }

  return {
    attach(simulator) {
      board = simulator;
      simulator.on("serial", pass);
    },
    close() {
      clearInterval(look);
      server.close();
      client?.destroySoon();
    },
  };
}
