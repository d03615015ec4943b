/** Anyone can read the text in a published image. No message here holds a secret's value. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../host-sim/errors/input-error";
import { JsonFile } from "../../host-sim/project/json-file";
import { displayPath } from "../../host-sim/project/paths";
import type { Build } from "../build/builder";
import { LOCAL_MANIFEST } from "../choose-project";

interface Secret {
  place: string;
  value: string;
}

const SECRET_NAME = /(pass(word|wd|phrase)|token|secret|psk|api[_-]?key|(^|wifi|mqtt|[_-])pass)$/i;
const URL_WITH_PASSWORD = /\w:\/\/[^\s/:@"'`]*:[^\s/@"'`$]+@/g;
const NAMED_TEXT = /([\w-]+)["']?\s*[:=]\s*(["'`])((?:\\.|(?!\2).)+)\2/g;
/** Shorter text turns up in any image by chance. */
const LEAST_TELLING = 8;

function secretsIn(value: unknown, place: string, isNamed = false): Secret[] {
  if (typeof value === "object" && value)
    return Object.entries(value).flatMap(([key, inner]) =>
      secretsIn(inner, `${place}.${key}`, Array.isArray(value) ? isNamed : SECRET_NAME.test(key)),
    );
  const text = typeof value === "string" || typeof value === "number" ? String(value) : "";
  return text && (isNamed || text.match(URL_WITH_PASSWORD)) ? [{ place, value: text }] : [];
}

function secretsInCode(script: string, source: string): Secret[] {
  const code = readFileSync(script, "utf8");
  const file = displayPath(source);
  const named = [...code.matchAll(NAMED_TEXT)].filter(([, name]) => SECRET_NAME.test(name));
  return [
    // An image holds text with its escapes undone, so the longest plain piece stands for it.
    ...named.map(([, name, , text]) => ({
      place: `${name} in ${file}`,
      value: text.split(/\\(?:u\w{4}|x\w\w|.)/).sort((a, b) => b.length - a.length)[0],
    })),
    ...(code.match(URL_WITH_PASSWORD) ?? []).map((value) => ({ place: `a URL in ${file}`, value })),
  ];
}

function refuse(secrets: Secret[], fix: string): void {
  if (!secrets.length) return;
  const places = [...new Set(secrets.map(({ place }) => `\n  ${place}`))].join("");
  throw new InputError(
    `No installer was written, because anyone could read these in its image:${places}\n${fix}`,
  );
}

/** Looks before the long part of a build. */
export function refuseSecretsInManifest({ config, defines, manifest }: Build): void {
  const shared = displayPath(join(dirname(manifest), "manifest.json"));
  const fix = manifest.endsWith(LOCAL_MANIFEST)
    ? `Name ${shared} in the command, to build without ${LOCAL_MANIFEST}.`
    : `Move them to ${LOCAL_MANIFEST}, and name ${shared} in the command.`;
  refuse(
    [...secretsIn(config, "config"), ...secretsIn(defines, "defines")],
    `${fix} Each owner gives a board its own.`,
  );
}

/** Looks in the finished bytes for what the user's code names as secret, or the local manifest does. */
export function refuseSecretsInImage(
  { manifest, modules }: Build,
  parts: Buffer[],
  isUsers: (source: string) => boolean,
): void {
  const local = join(dirname(manifest), LOCAL_MANIFEST);
  const kept = existsSync(local) ? secretsIn(new JsonFile(local).root.config, "config") : [];
  const suspects = [
    ...kept
      .filter(({ value }) => value.length >= LEAST_TELLING)
      .map(({ place, value }) => ({ place: `the value of ${place} in ${LOCAL_MANIFEST}`, value })),
    ...[...modules.values()]
      .filter(({ source }) => isUsers(source))
      .flatMap(({ script, source }) => secretsInCode(script, source)),
  ];
  refuse(
    suspects.filter(({ value }) => parts.some((bytes) => bytes.includes(value))),
    "Take them out of your code and resources. If one is no secret, give it another name.",
  );
}
