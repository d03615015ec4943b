import { isTree } from "../../panel/config/keys";

const SECRET_KEY = /(^|\.)(password|token)$/i;
/** Such a line may follow a prompt, an echo or a topic, and may be misspelt as far as its key. */
const SETS_SECRET = /(\bset\s+\S*(?:password|token)[\s=:]+)(\S.*)/i;
/** In the JSON of a `configure`, and after the name in a `join`. */
const HOLDS_SECRET =
  /(?:password|token)["'”]?\s*:\s*["'“]?((?:\\.|[^"'”,}])+)|(?:^|send\s)\s*join\s+(?:"[^"]*"|\S+)\s+"?(.*[^"\s])/gi;
const MASK = "***";

/** A copy of a configuration that may be published: no password, token or Wi-Fi name is left. */
export function withoutSecrets<Config>(config: Config): Config {
  if (Array.isArray(config)) return config.map(withoutSecrets) as Config;
  if (!isTree(config)) return config;
  const kept = Object.entries(config).filter(([key]) => !SECRET_KEY.test(key));
  // A panel with no name to join would not start its network.
  const publish = (key: string, value: unknown): unknown =>
    /(^|\.)ssid$/i.test(key) && value ? "simulated" : withoutSecrets(value);
  return Object.fromEntries(kept.map(([key, value]) => [key, publish(key, value)])) as Config;
}

/** Keeps passwords and tokens out of what is shown, whatever the firmware prints. */
export class Secrets {
  readonly #values = new Set<string>();
  #pattern: RegExp | undefined;

  constructor(config: unknown) {
    this.#gather(config);
  }

  /** Notes the value in a console line that sets a secret. */
  learn(line: string): void {
    const value = SETS_SECRET.exec(line)?.[2].trim();
    if (value) this.#add(value.replace(/^"(.+)"$/, "$1"));
    for (const [, inJson, afterName] of line.matchAll(HOLDS_SECRET))
      if (afterName || /configure/i.test(line)) this.#add(inJson ?? afterName);
  }

  hide(text: string): string {
    const shown = text.replace(SETS_SECRET, `$1${MASK}`);
    return this.#pattern ? shown.replace(this.#pattern, MASK) : shown;
  }

  #gather(config: unknown): void {
    if (!isTree(config) && !Array.isArray(config)) return;
    for (const [key, value] of Object.entries(config)) {
      const isText = typeof value === "string" || typeof value === "number";
      if (isText && SECRET_KEY.test(key)) this.#add(String(value));
      else this.#gather(value);
    }
  }

  #add(value: string): void {
    if (!value.trim()) return;
    this.#values.add(value).add(JSON.stringify(value).slice(1, -1));
    const choices = [...this.#values]
      .sort((one, other) => other.length - one.length)
      .map((secret) => {
        const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
        // A short one, such as "test", would also be found inside innocent words.
        return secret.length < 8 ? `(?<![a-z\\d])${literal}(?![a-z\\d])` : literal;
      });
    this.#pattern = new RegExp(choices.join("|"), "g");
  }
}
