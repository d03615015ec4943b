/** The user's input is at fault. The message names cause and fix; the command exits 2 with it. */
export class InputError extends Error {
  override name = "InputError";
}
