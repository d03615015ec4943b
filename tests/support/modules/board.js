// Board code imports "timer" and the rest once, but each test has a board of its own.
let current;

export function useBoard(sim) {
  current = sim;
}

export function boardModule(name) {
  if (!current) throw new Error(`Call rig() before using "${name}"`);
  return current.modules[name];
}

/** An object whose methods are those of the current board's module. */
export function forward(name, methods) {
  return Object.fromEntries(
    methods.map((method) => [method, (...values) => boardModule(name).default[method](...values)]),
  );
}
