import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { COMMAND, runFaceplate } from "../support/command";

/** Resolves with the match, once the stream has said something like `pattern`. */
function hear(stream, pattern) {
  let text = "";
  return new Promise((resolve, reject) => {
    stream.on("data", (bytes) => pattern.test((text += bytes)) && resolve(pattern.exec(text)));
    stream.on("close", () => reject(new Error(`Never heard ${pattern} in: ${text}`)));
  });
}

test("sim --serial carries the console's bytes, across a restart with other wiring", async () => {
  const parts = ["keypad", "touch", "meter"].flatMap((part) => ["--set", `${part}=false`]);
  const sim = spawn(process.execPath, [COMMAND, "sim", "--serial", "0", ...parts]);
  try {
    sim.stdout.resume();
    const [, port] = await hear(sim.stderr, /The console is on 127\.0\.0\.1:(\d+)\n/);
    const browser = connect(+port, "127.0.0.1").on("error", () => {});
    await once(browser.end("POST / HTTP/1.1\r\n\r\nconfigure text: Gotcha\n").resume(), "close");

    const socket = connect(+port, "127.0.0.1");
    socket.write("configure matrix.columns: 2\nrestart\n");
    await hear(socket, /take effect\r\nok\r\nok\r\nFaceplate is ready/);
    socket.write("configure\n");
    await hear(socket, /\{"matrix":\{"columns":2\}\}\r\nok\r\n/);

    const second = runFaceplate(["sim", "--serial", port]);
    expect([second.status, second.stderr]).toEqual([2, expect.stringMatching(/it is in use/)]);
    sim.kill("SIGINT");
    expect(await once(sim, "exit")).toEqual([0, null]);
  } finally {
    sim.kill();
  }
});
