import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../input-error";
import { GENERATOR_TAG, renderDocument } from "./document";
import { describeProject, type WebOptions } from "./workbench";

/** Writes the workbench as `index.html` in `folder`, touching nothing else, and returns its path. */
export function buildWeb(options: WebOptions, folder: string): string {
  const html = renderDocument(describeProject(options.load(), options));
  const file = join(folder, "index.html");
  try {
    if (existsSync(file) && !readFileSync(file, "utf8").includes(GENERATOR_TAG))
      throw new Error("it exists, and Faceplate did not write it");
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, html);
  } catch (error) {
    throw new InputError(
      `Cannot write ${file}: ${(error as Error).message}. Choose another folder.`,
    );
  }
  return file;
}
