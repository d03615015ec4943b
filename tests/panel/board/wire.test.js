import { ask, board, C3, isLit } from "./support";

const GREETING = "Faceplate is ready; type help";
const BOTH = { ...C3, console: { usb: true, transmit: 21, receive: 20 } };

describe("the console on USB", () => {
  test.each([
    ["alone", C3],
    ["beside a UART", BOTH],
    ["that is unplugged, beside a UART", { ...BOTH, usb: "bridge" }],
  ])("%s greets and answers", (_, panel) => {
    const sim = board(panel);
    expect(sim.console.filter(Boolean)).toEqual([GREETING]);
    expect(ask(sim, "help").slice(-2)).toEqual([expect.stringMatching(/^\w+ {2,}/), "ok"]);
  });

  test("with nobody reading, commands still run, and a reader is told what was lost", () => {
    const sim = board(C3);
    sim.isUsbRead = false;
    for (const line of [...Array(8).fill("help"), "text Hi"]) sim.send(line);
    sim.advance(1000);
    expect([isLit(sim), sim.console]).toEqual([true, [GREETING]]);
    sim.isUsbRead = true;
    sim.advance(300);
    expect(sim.console.at(-1)).toMatch(/^warning: \d+ lines were lost; keep the USB port open/);
    expect(ask(sim, "text Ho")).toEqual(["ok"]);
  });

  test("a long script is held back, and loses no line", () => {
    const sim = board(C3);
    const lines = Array.from({ length: 400 }, (_, index) => `text Line ${index} of the script`);
    sim.send(lines.join("\n"));
    sim.advance(15_000);
    expect(sim.console.slice(1)).toEqual(lines.map(() => "ok"));
    expect(sim.handle.words).toBe("Line 399 of the script");
  });

  test("no part may take its pins", () => {
    expect(ask(board(C3), "configure matrix.select: 19")[0]).toMatch(/which console.usb needs/);
  });
});

describe.each([
  ["a UART", undefined],
  ["USB", C3],
])("Improv on %s", (_, panel) => {
  /** From improv-wifi.com's description of the serial protocol. */
  function packet(type, data) {
    const bytes = [...Buffer.from("IMPROV"), 1, type, data.length, ...data];
    return [...bytes, bytes.reduce((sum, byte) => sum + byte) % 256, 10];
  }
  const CONTROLS = [10, 13, 3, 8, 0x1b, 0x7f, 0xff, 0, 1, 21];

  function listening() {
    const sim = board(panel);
    const heard = [];
    sim.handle.board.improv.onPacket = (type, data) => heard.push([type, data && [...data]]);
    sim.console.length = 0;
    const feed = (bytes, ms = 30) => (sim.sendBytes(Buffer.from(bytes)), sim.advance(ms));
    return { sim, heard, feed };
  }

  test("a packet cut anywhere, in the midst of a line, harms neither", () => {
    const { sim, heard, feed } = listening();
    const bytes = packet(3, CONTROLS);
    for (let cut = 0; cut <= bytes.length; cut++) {
      feed([...Buffer.from("text IMP"), ...bytes.slice(0, cut)]);
      feed([...bytes.slice(cut), ...Buffer.from(`ROV${cut}\n`)], 80);
      expect([heard.splice(0), sim.handle.words]).toEqual([[[3, CONTROLS]], `IMPROV${cut}`]);
    }
    for (const byte of bytes) feed([byte], 300);
    expect([heard, new Set(sim.console)]).toEqual([[[3, CONTROLS]], new Set(["ok"])]);
  });

  test.each([
    ["an escape", [0x1b]],
    ["a line that is too long", Array(1100).fill(0x61)],
    ["the start of another", packet(3, Array(99).fill(7)).slice(0, 12)],
  ])("it is heard after %s", (_, before) => {
    const { heard, feed } = listening();
    feed([...before, ...packet(3, [2, 0])], 300);
    expect(heard).toEqual([[3, [2, 0]]]);
  });

  test("a wrong checksum is told, and a packet that stops is given up", () => {
    const { sim, heard, feed } = listening();
    feed(packet(3, [2, 0]).with(-2, 0));
    feed(packet(3, [1, 2, 3]).slice(0, 10), 2100);
    expect([heard, ask(sim, "text Hi")]).toEqual([[[3, undefined]], ["ok"]]);
  });

  test("a reply starts a line, and stays out of the simulator's log", () => {
    const { sim } = listening();
    const sent = [];
    sim.on("serial", (byte) => sent.push(byte));
    sim.handle.board.improv.send(4, CONTROLS);
    sim.advance(30);
    expect([sent, sim.console.join("")]).toEqual([[10, ...packet(4, CONTROLS)], ""]);
  });
});

describe("echo", () => {
  const PADDING = `"refreshMs": 1000, `.repeat(9);

  test.each([
    ["set network.password hunter2", "set network.password *******"],
    ["set password hunter2", "set password *******"],
    ["network pasword=hunter2", "network pasword=*******"],
    ["set network.http.tokn hunter2", "set network.http.tokn *******"],
    ["join Attic hunter2", "join *************"],
    [" JION Attic hunter2", " JION *************"],
    [`configure {${PADDING}"password":"hunter2"}`, `configure {${PADDING}"password":**********`],
    ["text Pass the token on", "text Pass the token on"],
    ["set brightness 3", "set brightness 3"],
  ])("%s, typed or pasted", (line, shown) => {
    const sim = board();
    ask(sim, "set console.echo true");
    expect(ask(sim, line)[0]).toBe(shown);
    for (const byte of Buffer.from(line)) (sim.sendBytes([byte]), sim.advance(10));
    expect(ask(sim, "")[0]).toBe(shown);
    expect(sim.console.join()).not.toContain("hunter2");
  });
});
