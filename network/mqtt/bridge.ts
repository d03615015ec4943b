import Timer from "timer";
import { byteLength } from "../../panel/bytes";
import type { NetworkConfig } from "../../panel/config/network-keys";
import type { PanelHandle } from "../../panel/handle";
import { readText } from "../command-line";
import type { Taker, Turns } from "../turns";
import { Discovery } from "./discovery";
import { Inbox } from "./inbox";
import { Link, type LinkOwner } from "./link";
import { Reports } from "./reports";

/** One message goes out, or one command is run, in each step. */
const STEP_MS = 25;
const MOST_WAITING = 32;
/** An event is dropped once this much waits. The end of an alert can tell of 1 KB of words. */
const MOST_WAITING_BYTES = 2048;
const TOPICS_IN: readonly string[] = Object.freeze([
  "command",
  "text",
  "notify",
  "alert",
  "slide/+",
]);
/** Home Assistant says `online` here as it starts, whatever its discovery prefix. */
const BIRTH_TOPIC = "homeassistant/status";
/** The settings that a discovery message tells of. */
const ANNOUNCED: readonly string[] = Object.freeze(["meter.unit", "meter.decimals"]);

interface Message {
  /** Below `faceplate/NAME/`. */
  topic: string;
  lines: readonly string[];
  retain: boolean;
}

/** Carries commands from MQTT to the panel, and what the panel has to say back, at a bounded rate. */
export class Bridge implements LinkOwner, Taker {
  readonly #panel: PanelHandle;
  readonly #turns: Turns;
  readonly #inbox = new Inbox();
  readonly #outbox: Message[] = [];
  #base = "";
  #onStatus: ((status: string) => void) | undefined;
  #link: Link | undefined;
  #isConnected = false;
  #reports: Reports | undefined;
  /** What is still to be withdrawn, and then announced. */
  #withdrawal: Discovery | undefined;
  #discovery: Discovery | undefined;
  #config: NetworkConfig | undefined;
  #timer: Timer | undefined;
  /** From asking for a turn until the reply is there. */
  #isRunning = false;

  constructor(panel: PanelHandle, turns: Turns) {
    this.#panel = panel;
    this.#turns = turns;
    panel.on("setting", (key) => ANNOUNCED.includes(key) && this.discover());
  }

  open(config: NetworkConfig, boardId: string, onStatus: (status: string) => void): void {
    this.#base = `faceplate/${config.name}/`;
    const { name, mqtt } = this.#config ?? config;
    if (mqtt.discovery && (name !== config.name || mqtt.discovery !== config.mqtt.discovery))
      this.#withdrawal = new Discovery(mqtt.discovery, name);
    this.#config = config;
    this.#onStatus = onStatus;
    this.#link = new Link(this, config.mqtt, `faceplate${boardId}`);
  }

  get will(): LinkOwner["will"] {
    return { topic: `${this.#base}availability`, message: "offline", retain: true };
  }

  get topics(): string[] {
    const birth = this.#config!.mqtt.discovery ? BIRTH_TOPIC : [];
    return TOPICS_IN.map((topic) => this.#base + topic).concat(birth);
  }

  onChange(isConnected: boolean, status: string): void {
    this.#onStatus!(status);
    if (isConnected) this.announce();
    else this.fallSilent();
  }

  /** Lines that have come are still run. */
  close(): void {
    this.#link?.close();
    this.#link = undefined;
    this.fallSilent();
  }

  /** The turn lasts until the reply has gone, but a broker that stalls does not prolong it. */
  takeTurn(): void {
    this.#turns.keepShort();
    // An empty message may have withdrawn the only line.
    if (this.#inbox.isEmpty) return void (this.#isRunning = false);
    const line = this.#inbox.take();
    if (typeof line === "string") this.#panel.run(line).then((lines) => this.reply(lines));
    else this.reply([`error ${line.message}`]);
  }

  private announce(): void {
    this.#isConnected = true;
    this.#reports ??= new Reports(this.#panel, (topic, text, retain) =>
      this.post({ topic, lines: [text], retain }),
    );
    this.discover();
    this.post({ topic: "availability", lines: ["online"], retain: true });
    this.#reports.start();
  }

  private discover(): void {
    if (!this.#isConnected) return;
    const { name, mqtt } = this.#config!;
    if (mqtt.discovery) this.#discovery = new Discovery(mqtt.discovery, name, this.#panel);
    this.wake();
  }

  private fallSilent(): void {
    this.#reports?.stop();
    this.#isConnected = false;
    this.#discovery = undefined;
    this.#outbox.length = 0;
  }

  onMessage(name: Uint8Array, payload: Uint8Array | undefined, isRetained: boolean): void {
    const topic = readText(name);
    if (typeof topic !== "string") return;
    if (topic.startsWith(this.#base))
      this.#inbox.add(topic.slice(this.#base.length), payload, isRetained, this.wordsOff());
    else if (payload && !isRetained && readText(payload) === "online") this.discover();
    this.wake();
  }

  /** The line that takes the words off the display. On a meter they cover its screen, if they are there. */
  private wordsOff(): string {
    const { words, screen, screens, config } = this.#panel;
    if (!config.meter) return screens.length ? "text" : "";
    return words && `screen ${screen === "text" ? screens[0] : screen}`;
  }

  /** A retained message takes the place of an older one that is still waiting. */
  private post(message: Message): void {
    if (!this.#isConnected) return;
    const outbox = this.#outbox;
    const older = message.retain ? outbox.findIndex(({ topic }) => topic === message.topic) : -1;
    if (older >= 0) outbox[older] = message;
    else if (message.retain || message.topic === "reply" || this.hasRoom) outbox.push(message);
    this.wake();
  }

  private get hasRoom(): boolean {
    const events = this.#outbox.filter(({ retain }) => !retain);
    const bytes = events.reduce((sum, { lines }) => sum + byteLength(lines[0]), 0);
    return this.#outbox.length < MOST_WAITING && bytes < MOST_WAITING_BYTES;
  }

  private wake(): void {
    this.#timer ??= Timer.set(() => this.step(), 0, STEP_MS);
  }

  /** A command waits until all else has gone, so a flood cannot crowd out keys and readings. */
  private step(): void {
    const link = this.#link!;
    const discovery = this.#isConnected ? (this.#withdrawal ?? this.#discovery) : undefined;
    if (this.#outbox.length || discovery) {
      if (!link.canPublish) return;
      const message = this.#outbox.shift();
      if (message) return link.publish(this.#base + message.topic, message.lines, message.retain);
      const entity = discovery!.take();
      if (entity) link.publish(entity[0], [entity[1]], true);
      else if (this.#withdrawal) this.#withdrawal = undefined;
      else this.#discovery = undefined;
    } else if (!this.#isRunning) {
      this.#turns.remove(this);
      this.#isRunning = !this.#inbox.isEmpty;
      if (this.#isRunning) return this.#turns.add(this);
      Timer.clear(this.#timer);
      this.#timer = undefined;
    }
  }

  private reply(lines: string[]): void {
    this.#isRunning = false;
    const dropped = this.#inbox.takeDropped();
    const busy = `error busy; ${dropped} commands were dropped, so wait for each reply`;
    if (dropped) this.post({ topic: "reply", lines: [busy], retain: false });
    this.post({ topic: "reply", lines, retain: false });
  }
}
