import system from "faceplate/native/system";
import build from "mc/config";
import { type NetworkConfig, pairProblem } from "../../panel/config/network-keys";
import { showsWords } from "../../panel/config/parts";
import type { PanelHandle } from "../../panel/handle";
import { Retry } from "../retry";
import type { Access, FoundNetwork } from "./access";
import { Advice } from "./advice";
import { type Stage, watchButton } from "./button";
import { Door } from "./door";
import { Hotspot, isInSubnet } from "./hotspot";
import { Joiner } from "./joiner";
import { randomText } from "./random";
import type { Pair } from "./station";

/** A router takes about this long to start after a power cut. */
const PATIENCE_MS = 60_000;
/** For a phone on the hotspot to learn that the panel has joined, and where. */
const FAREWELL_MS = 30_000;
const LONGEST_WAIT_MS = 60_000;

/** 100 bits, with no two characters that look alike. */
const TOKEN_LENGTH = 20;
const TOKEN_CHARACTERS = "abcdefghijkmnpqrstuvwxyz23456789";

interface Owner {
  readonly statuses: string[];
  report(name: "wifi" | "hotspot", status: string): void;
  /** The address or the hotspot may have come or gone. */
  onChange(): void;
}

/** Keeps the panel within its owner's reach: by their network, by its own, or by its button. */
export class WiFi implements Access {
  readonly #panel: PanelHandle;
  readonly #owner: Owner;
  readonly #joiner: Joiner;
  readonly #advice: Advice;
  readonly #door = new Door(() => this.advise());
  /** Times the wait for a router, the farewell, and new tries at a hotspot that would not open. */
  readonly #timer = new Retry(() => this.update(), LONGEST_WAIT_MS);
  #hotspot: Hotspot | undefined;
  #needsHotspot = false;
  #hasGuest = false;
  #stage: Stage | undefined;
  #shownAddress: string | undefined;
  #token: Promise<string> | undefined;

  constructor(panel: PanelHandle, owner: Owner) {
    this.#panel = panel;
    this.#owner = owner;
    this.#advice = new Advice(panel);
    this.#joiner = new Joiner(this);
    this.#timer.after(PATIENCE_MS, () => this.needHotspot(true));
  }

  get state(): Access["state"] {
    const { station, joined, trial } = this.#joiner;
    const { address } = station;
    const { ssid, http } = this.config;
    return {
      name: `${this.host}.local`,
      ssid: joined?.ssid ?? ssid,
      address,
      url: address && `http://${address}${http.port === 80 ? "" : `:${http.port}`}/`,
      hotspot: this.#hotspot !== undefined,
      trial,
    };
  }

  get statuses(): string[] {
    return this.#owner.statuses;
  }

  get networks(): readonly FoundNetwork[] {
    return this.#joiner.station.networks;
  }

  get door(): Access["door"] {
    return this.#door.state;
  }

  /** Twelve hexadecimal digits that no other board has. */
  get id(): string {
    return this.#joiner.station.id;
  }

  get config(): NetworkConfig {
    return this.#panel.config.network as NetworkConfig;
  }

  get hostname(): string {
    return `faceplate-${this.host}`.slice(0, 32);
  }

  get isFromManifest(): boolean {
    return !this.#panel.isChanged("network.ssid") && !this.#panel.isChanged("network.password");
  }

  private get host(): string {
    return this.config.name.toLowerCase().replaceAll("_", "-");
  }

  /** Call it once the parts and the user's own code have taken their pins. */
  watchButton(): void {
    const { button } = this.config;
    const boot = this.#panel.config.board === "esp32c3" ? 9 : 0;
    if (button !== "auto" && button < 0) return;
    try {
      watchButton(button === "auto" ? boot : button, {
        onStage: (stage) => {
          this.#stage = stage;
          this.advise();
        },
        onRelease: (stage) => this.onRelease(stage),
      });
    } catch (error) {
      if (button !== "auto") this.#panel.warn(`network.button is not watched: ${error}`);
    }
  }

  followSettings(): void {
    const { ssid, name, mqtt } = this.config;
    const isNamed = name !== "panel" || build.panel?.network?.name !== undefined;
    // A panel that has a network or a broker stays `panel`, since others may know it by that.
    if (!isNamed && !ssid && !mqtt.host)
      void this.save(["network.name", `panel-${system.id().slice(-6)}`]);
    this.#joiner.followSettings();
    this.update();
  }

  keep({ ssid, password }: Pair): void {
    void this.save(["network.ssid", ssid], ["network.password", password]);
  }

  scan(): Promise<readonly FoundNetwork[]> {
    return this.#joiner.station.scan();
  }

  join(ssid: string, password: string): Promise<string | undefined> {
    const problem = ssid ? pairProblem(ssid, password) : "ssid is empty; give its name";
    if (problem) throw new RangeError(`the network's ${problem}`);
    if (Array.from(ssid + password).some((character) => character < " "))
      throw new RangeError("the network's name or password has a control character; drop it");
    this.#joiner.followSettings();
    return this.#joiner.join({ ssid, password });
  }

  isOnHotspot(peerAddress: string): boolean {
    const isShared = isInSubnet(this.#joiner.station.address ?? "");
    return this.#hotspot !== undefined && isInSubnet(peerAddress) && !isShared;
  }

  greet(peerAddress: string): void {
    this.#hasGuest ||= this.isOnHotspot(peerAddress);
  }

  enter(code: string): boolean {
    return this.#door.enter(code);
  }

  token(): Promise<string> {
    const { token } = this.config.http;
    if (token) return Promise.resolve(token);
    return (this.#token ??= this.makeToken());
  }

  private advise(): void {
    this.#advice.update({
      address: this.#joiner.station.address,
      failure: this.#joiner.failure,
      hotspot: this.#hotspot,
      code: this.#door.state === "code" ? this.#door.code : undefined,
      stage: this.#stage,
    });
  }

  private async makeToken(): Promise<string> {
    this.#joiner.station.start();
    const token = randomText(TOKEN_LENGTH, TOKEN_CHARACTERS);
    await this.save(["network.http.token", token]);
    this.#token = undefined;
    this.#owner.onChange();
    return token;
  }

  private async save(...values: [key: string, value: string][]): Promise<void> {
    const reply = (await this.#panel.change(values)).concat(await this.#panel.run("save"));
    const refusal = reply.find((line) => line.startsWith("error "));
    if (refusal) this.#panel.warn(refusal.slice("error ".length));
  }

  private onRelease(stage: Stage): void {
    if (stage === "armed") return this.#panel.board.erase();
    if (stage !== "pressed") return;
    this.#joiner.station.start();
    // Nothing listens until there is a token.
    void this.token();
    if (!this.#joiner.joined) this.needHotspot(true);
    this.#door.open(showsWords(this.#panel.config));
  }

  onStation(status: string): void {
    const { address } = this.#joiner.station;
    this.#owner.report("wifi", status);
    if (address && this.#hasGuest) this.#timer.after(FAREWELL_MS, () => this.needHotspot(false));
    if (address && !this.#hasGuest) this.needHotspot(false);
    else this.update();
    // A network that comes and goes all night must not keep taking the display.
    if (address && address !== this.#shownAddress)
      this.#panel.notify((this.#shownAddress = address), 1);
  }

  private needHotspot(isNeeded: boolean): void {
    this.#timer.cancel();
    this.#needsHotspot = isNeeded;
    this.update();
  }

  private update(): void {
    const { ssid, hotspot: isAllowed } = this.config;
    this.#needsHotspot ||= !ssid && !this.#joiner.joined;
    if (this.#needsHotspot && isAllowed) this.#hotspot ??= this.openHotspot();
    else if (this.#hotspot) {
      this.#hotspot.close();
      this.#hotspot = undefined;
      this.#hasGuest = false;
      this.#owner.report("hotspot", "closed");
    }
    this.#owner.onChange();
    this.advise();
  }

  private openHotspot(): Hotspot | undefined {
    const panel = this.#panel;
    try {
      this.#joiner.station.start();
      const hotspot = new Hotspot(`faceplate-${system.id().slice(-4)}`);
      this.#owner.report("hotspot", `open as ${hotspot.name}`);
      // There is no other way to learn it. It is never part of a reply.
      if (!showsWords(panel.config)) panel.print(`hotspot: its password is ${hotspot.password}`);
      void this.scan();
      return hotspot;
    } catch (error) {
      this.#owner.report("hotspot", `cannot start (${(error as Error).message}); trying again`);
      this.#timer.backOff();
    }
  }
}
