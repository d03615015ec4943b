/** What the web page may ask of Wi-Fi, and the ways in for someone who has no token. */

export interface FoundNetwork {
  ssid: string;
  /** In dBm. */
  rssi: number;
  secured: boolean;
}

/** The latest try of a new name or password. */
export interface Trial {
  ssid: string;
  outcome: "trying" | "joined" | "failed";
  problem?: string;
}

export interface Access {
  /** It holds no secret. */
  readonly state: {
    /** As in `panel.local`. */
    name: string;
    /** The network that is joined, or else the one that is set. */
    ssid: string;
    address?: string;
    /** Of the page, on the network that is joined. */
    url?: string;
    hotspot: boolean;
    trial?: Trial;
  };
  /** What the `network` command prints. */
  readonly statuses: string[];
  /** What the last scan found, strongest first. */
  readonly networks: readonly FoundNetwork[];
  /** Whether the board's button has just been pressed, and whether the display shows a code. */
  readonly door: "shut" | "open" | "code";
  /** Never rejects. */
  scan(): Promise<readonly FoundNetwork[]>;
  /** Throws if no network could have these. Resolves to what went wrong, if anything did. */
  join(ssid: string, password: string): Promise<string | undefined>;
  isOnHotspot(peerAddress: string): boolean;
  /** Call it for each request, so that the hotspot is not closed under a phone that uses it. */
  greet(peerAddress: string): void;
  /** Lets one person through the door, and shuts it. */
  enter(code: string): boolean;
  /** Makes one, if there is none. */
  token(): Promise<string>;
}
