import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";
/** How long anything is waited for. It only bounds a failure, and no check is timed by it. */
export const PATIENCE_SECONDS = 60;

const FOLDERS = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/usr/local/sbin"];
const find = (name: string): string | undefined =>
  FOLDERS.map((folder) => join(folder, name)).find(existsSync);

export const MISSING_PROGRAMS = ["mosquitto", "mosquitto_pub", "mosquitto_rr", "curl"].filter(
  (name) => !find(name),
);

/** Runs a program to its end, and returns what it printed. */
export function output(program: string, words: string[], input = ""): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, words, (error, stdout, stderr) =>
      error
        ? reject(new Error(`${program} failed with ${error.code}: ${stderr}`))
        : resolve(stdout),
    );
    child.stdin!.on("error", () => {}).end(input);
  });
}

/** Repeats `check` until it stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const end = Date.now() + 1000 * PATIENCE_SECONDS; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A broker of our own on loopback, worked by its own clients. It keeps nothing over a restart. */
export class Mosquitto {
  readonly #configuration: string;
  #process: ChildProcess | undefined;

  constructor(
    folder: string,
    readonly port: number,
  ) {
    this.#configuration = join(folder, "mosquitto.conf");
    writeFileSync(this.#configuration, `listener ${port} ${LOOPBACK}\nallow_anonymous true\n`);
  }

  async start(): Promise<void> {
    this.#process = spawn(find("mosquitto")!, ["-c", this.#configuration], { stdio: "ignore" });
    await eventually(() => this.publish("ready", ""));
  }

  async stop(): Promise<void> {
    const broker = this.#process;
    this.#process = undefined;
    if (broker?.kill()) await once(broker, "exit");
  }

  async publish(topic: string, text: string, ...flags: string[]): Promise<void> {
    await this.#client("pub", ["-t", topic, text ? "-s" : "-n", ...flags], text);
  }

  /** Publishes, and returns the next message on `replyTopic`. */
  ask(topic: string, text: string, replyTopic: string): Promise<string> {
    const wait = ["-W", String(PATIENCE_SECONDS)];
    return this.#client("rr", ["-t", topic, "-e", replyTopic, "-m", text, "-N", ...wait]);
  }

  /** Throws if the topic holds nothing within a second. */
  retained(topic: string): Promise<string> {
    return this.#client("sub", ["-t", topic, "-C", "1", "-N", "-W", "1"]);
  }

  #client(name: string, words: string[], input?: string): Promise<string> {
    const broker = ["-h", LOOPBACK, "-p", String(this.port), "-V", "311"];
    return output(`mosquitto_${name}`, [...broker, ...words], input);
  }
}
