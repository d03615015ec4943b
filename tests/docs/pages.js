import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";

const FENCE = /^ *```(\w*)\n(.*?)^ *```$/gms;

const markdownIn = (folder) =>
  readdirSync(join(PACKAGE_ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));

export const PAGES = [...markdownIn("."), ...markdownIn("docs")];

const read = (page) => readFileSync(join(PACKAGE_ROOT, page), "utf8");

/** A page without its code blocks. */
export const proseOf = (page) => read(page).replace(FENCE, "");

/** Every code block in one language, each with the line of its opening fence. */
export function blocksOf(language) {
  return PAGES.flatMap((page) =>
    [...read(page).matchAll(FENCE)]
      .filter((match) => match[1] === language)
      .map(({ 2: code, index, input }) => ({
        page,
        line: input.slice(0, index).split("\n").length,
        code,
      })),
  );
}
