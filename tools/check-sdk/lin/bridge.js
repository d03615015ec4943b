/* global native */
// Runs under mcsim, and forwards each use of a stand-in module to remote.ts. It names as few
// built-ins as it can, because each one named here is kept from being stripped.

function exchangeLine(line) {
  return native("xs_bridge_exchange").call(this, line);
}

function measureMemory() {
  return native("xs_bridge_memory").call(this);
}

// Between these two, use of the stack is the bridge's and is not counted.
function enterBridge() {
  return native("xs_bridge_enter").call(this);
}

function leaveBridge() {
  return native("xs_bridge_leave").call(this);
}

const exchange = (message) => JSON.parse(exchangeLine(JSON.stringify(message)));

/** The number by which the host knows a callback or an IO instance. */
function idOf(value) {
  const id = globalThis.shared.indexOf(value);
  return id < 0 ? globalThis.shared.push(value) - 1 : id;
}

function bytesOf(value) {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

function encode(value) {
  if (typeof value === "function") return { callback: idOf(value) };
  if (typeof value !== "object" || value === null) return { value };
  const bytes = bytesOf(value);
  if (bytes) return { bytes: [...bytes], offset: bytes.byteOffset };
  if ("handle" in value) return { handle: value.handle };
  const fields = {};
  for (const key in value) if (key !== "io" && key !== "target") fields[key] = encode(value[key]);
  return { fields };
}

function decode(coded) {
  if (coded.bytes) return new Uint8Array(coded.bytes).buffer;
  return "handle" in coded ? coded : coded.value;
}

/** `target` is a module's name or an instance. `action` is get, set, call or new. */
export function forward(target, action, key, parts) {
  enterBridge();
  const id = typeof target === "string" ? target : idOf(target);
  const reply = exchange({ target: id, action, key, parts: parts.map(encode) });
  const result = decode(reply.result ?? {});
  if (reply.filled) bytesOf(parts[0]).set(reply.filled);
  leaveBridge();
  if (reply.error) throw new Error(reply.error);
  return result;
}

/** The event loop: starts the firmware, and then runs each callback that the host asks for. */
export function serve(main) {
  globalThis.shared = [main];
  for (let outcome = { action: "ready" }; ;) {
    const { callback, self, parts } = exchange(outcome);
    try {
      if (callback === undefined) outcome = { action: "done", memory: measureMemory() };
      else {
        leaveBridge();
        globalThis.shared[callback].apply(globalThis.shared[self], parts.map(decode));
        enterBridge();
        outcome = { action: "done" };
      }
    } catch (error) {
      outcome = { action: "done", crash: `${error?.stack ?? error}` };
    }
  }
}
