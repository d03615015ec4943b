/** Argument checks. Each message names what was given and what is allowed. */

function refuse(name: string, value: unknown, allowed: string): never {
  const given = typeof value === "string" ? `"${value}"` : String(value);
  throw new RangeError(`${name} is ${given}; use ${allowed}`);
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max)
    return value as number;
  return refuse(name, value, `a whole number from ${min} to ${max}`);
}

export function checkNumber(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  return refuse(name, value, `a number from ${min} to ${max}`);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  return refuse(name, value, `one of ${choices.join(", ")}`);
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : refuse(name, value, "true or false");
}

/** Refuses a misspelt option, which would otherwise be ignored. */
export function checkKeys(owner: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) checkChoice(`${owner} option`, key, known);
}
