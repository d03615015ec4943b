import Timer from "timer";
import type { NetworkConfig } from "../../panel/config/network-keys";
import type { PanelHandle } from "../../panel/handle";
import type { Stage } from "./button";
import type { Failure } from "./station";

/** A panel that still has no time by now says why. */
const QUIET_MS = 20_000;
/** No event tells that the time has been set. */
const LOOK_AGAIN_MS = 2000;

const TROUBLES: Readonly<Record<Failure, string>> = Object.freeze({
  absent: "cannot find",
  refused: "wrong password for",
  silent: "no address from",
});

interface Situation {
  address?: string;
  failure?: Failure;
  hotspot?: { name: string; password: string };
  /** What a new phone must give, for a while after the button is pressed. */
  code?: string;
  stage?: Stage;
}

/** Puts on the display, in a few words, what the panel's owner needs to know of the network. */
export class Advice {
  readonly #panel: PanelHandle;
  #situation: Situation = {};
  #isOverdue = false;
  #timer: Timer | undefined;

  constructor(panel: PanelHandle) {
    this.#panel = panel;
    panel.on("setting", (key) => key === "screen" && this.update());
    Timer.set(() => {
      this.#isOverdue = true;
      this.update();
    }, QUIET_MS);
  }

  update(situation = this.#situation): void {
    const { address, failure, hotspot, code, stage } = (this.#situation = situation);
    const panel = this.#panel;
    const { ssid, ntp } = panel.config.network as NetworkConfig;
    const noWiFi = failure ? `No Wi-Fi: ${TROUBLES[failure]} ${ssid}` : "No Wi-Fi";
    const noTime = ntp ? `No time from ${ntp}` : "No time server is set";
    const invitation =
      hotspot && !address
        ? `${failure ? `${noWiFi}. ` : ""}Join ${hotspot.name} password ${hotspot.password}`
        : "";
    const isMissed = panel.screen === "clock" || (!address && ssid !== "");
    const complains = !invitation && this.#isOverdue && isMissed && !panel.isTimeKnown;
    panel.advise(complains ? (address ? noTime : noWiFi) : invitation);
    Timer.clear(this.#timer);
    this.#timer = complains ? Timer.repeat(() => this.lookAgain(), LOOK_AGAIN_MS) : undefined;

    if (stage === "held") panel.advise("Hold to reset", true);
    else if (stage === "armed") panel.advise("Let go to reset", true);
    else if (code) panel.advise(address ? `${address} code ${code}` : invitation || noWiFi, true);
    else panel.advise("", true);
  }

  private lookAgain(): void {
    if (this.#panel.isTimeKnown) this.update();
  }
}
