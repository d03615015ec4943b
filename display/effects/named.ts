import { checkChoice } from "../../common/check";
import { dissolve, fade } from "./blending";
import type { Effect } from "./effect";
import { mesh, scroll, slice } from "./moving";
import { wheel } from "./sprite";
import { blinds, curtains, scan, wipe } from "./sweeping";

type Recipe = readonly [
  /** The first is the default. */
  directions: string,
  /** A word that may follow the direction. */
  variant: string,
  make: (direction: string, variant: boolean) => Effect | undefined,
];

function recipe(...parts: Recipe): Recipe {
  return Object.freeze(parts);
}

const RIGHT_FIRST = "right left up down";

const RECIPES: Readonly<Record<string, Recipe>> = Object.freeze({
  none: recipe("", "", () => undefined),
  scroll: recipe("left right up down up-left up-right down-left down-right", "", scroll),
  wipe: recipe(RIGHT_FIRST, "cursor", wipe),
  grow: recipe("up down", "", wipe),
  open: recipe("", "cursor", (_, cursor) => curtains(true, cursor)),
  close: recipe("", "cursor", (_, cursor) => curtains(false, cursor)),
  scan: recipe(RIGHT_FIRST, "dark", scan),
  slice: recipe("left right up down", "", slice),
  mesh: recipe("", "", mesh),
  blinds: recipe(RIGHT_FIRST, "", blinds),
  dissolve: recipe("", "", () => dissolve(false)),
  random: recipe("", "", () => dissolve(true)),
  fade: recipe("", "", fade),
  sprite: recipe(RIGHT_FIRST, "", wheel),
});

/** The first word of each built-in effect. */
export const EFFECT_NAMES: readonly string[] = Object.freeze(Object.keys(RECIPES));

/**
 * The effect that words such as "wipe left cursor" name, or undefined for "none". Throws a
 * RangeError that lists the words that would do.
 */
export function effectNamed(words: string): Effect | undefined {
  const [name = "", ...rest] = words.toLowerCase().split(" ").filter(Boolean);
  const [directionWords, variantWord, make] = RECIPES[checkChoice("effect", name, EFFECT_NAMES)];
  const directions = directionWords.split(" ");
  const direction = rest.filter((word) => word !== variantWord).join("-") || directions[0];
  if (!directions.includes(direction)) {
    const first = directionWords && ` [${directions.join("|")}]`;
    const second = variantWord && ` [${variantWord}]`;
    throw new RangeError(`effect is "${words}"; use ${name}${first}${second}`);
  }
  return make(direction, rest.includes(variantWord));
}
