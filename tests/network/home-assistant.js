import { ALL_PARTS, BASE, bootWiFiPanel, connected, send, state } from "./support";

// From the schemas in homeassistant/components/mqtt: what each needs, and what else we use.
const COMMON = "name unique_id availability_topic device entity_category json_attributes_topic";
const STATE = "state_topic value_template";
const SCHEMAS = {
  text: ["command_topic", STATE],
  notify: ["command_topic", "command_template"],
  select: ["command_topic options", `command_template ${STATE}`],
  number: ["command_topic", `command_template ${STATE} min max step mode unit_of_measurement`],
  sensor: [
    "state_topic",
    "device_class state_class unit_of_measurement suggested_display_precision",
  ],
  binary_sensor: ["state_topic", "device_class value_template"],
  event: ["state_topic event_types", "device_class"],
  switch: ["command_topic", `${STATE} payload_on payload_off state_on state_off`],
  button: ["command_topic", "payload_press"],
};
const FOR_WORDS = "alert dismiss timer finished speed slide_time alignment font";

const announced = (sim, name = "panel") =>
  [...new Set(sim.network.messages.map(({ topic }) => topic))].filter(
    (topic) => topic.includes(`/faceplate_${name}/`) && sim.network.retained(topic),
  );

function discover(sim) {
  const entities = announced(sim).map((topic) => {
    const [, component, id] = /^homeassistant\/(\w+)\/[\w-]+\/([\w-]+)\/config$/.exec(topic);
    const entity = JSON.parse(sim.network.retained(topic));
    const [required, optional] = SCHEMAS[component].map((keys) => keys.split(" "));
    expect(Object.keys(entity)).toEqual(expect.arrayContaining(required));
    expect([...COMMON.split(" "), ...required, ...optional]).toEqual(
      expect.arrayContaining(Object.keys(entity)),
    );
    expect(entity.device.identifiers).toEqual(["faceplate_panel"]);
    expect(sim.network.retained(entity.availability_topic)).toBe("online");
    return [id, entity];
  });
  expect(new Set(entities.map(([, entity]) => entity.unique_id)).size).toBe(entities.length);
  return Object.fromEntries(entities);
}

test.each([
  ["a matrix", [], `text notify screen brightness fault display ${FOR_WORDS}`],
  [
    "every part",
    ALL_PARTS,
    `text notify screen brightness reading alarm key fault display ${FOR_WORDS}`,
  ],
  [
    "a meter that is fed",
    ["matrix=false", ALL_PARTS[2], "meter.pin=false"],
    "reading alarm fault display feed",
  ],
  ["discovery off", ['network.mqtt.discovery=""'], ""],
])("finds what a panel with %s has", (_, set, ids) => {
  expect(Object.keys(discover(connected(set))).join(" ")).toBe(ids);
});

test("is told the reading's unit and decimals, and again when they change", () => {
  const sim = connected([ALL_PARTS[2]]);
  const told = (...lines) => {
    for (const line of lines) send(sim, "command", line);
    const { reading } = discover(sim);
    return [reading.device_class, reading.unit_of_measurement, reading.suggested_display_precision];
  };
  expect(told()).toEqual(["voltage", "V", 2]);
  expect(told("set meter.unit °C", "set meter.decimals 1")).toEqual([undefined, "°C", 1]);
  expect(told('set meter.unit ""')).toEqual([undefined, undefined, 1]);
});

test("loses an entity whose part has gone, and the device of an old name", () => {
  const sim = bootWiFiPanel();
  const topic = "homeassistant/sensor/faceplate_panel/reading/config";
  sim.network.publish(topic, "{}", { retain: true });
  sim.advance(8000);
  const count = announced(sim).length;
  expect(sim.network.retained(topic)).toBeUndefined();
  send(sim, "command", "set network.name porch");
  sim.advance(5000);
  expect([announced(sim), announced(sim, "porch").length]).toEqual([[], count]);
});

test("finds a deleted device again when it starts", () => {
  const sim = connected();
  const topics = announced(sim);
  for (const topic of topics) sim.network.publish(topic, "", { retain: true });
  sim.network.publish("homeassistant/status", "offline");
  sim.advance(2000);
  expect(announced(sim)).toEqual([]);
  sim.network.publish("homeassistant/status", "online");
  sim.advance(2000);
  expect(announced(sim)).toEqual(topics);
});

test.each([[[]], [ALL_PARTS]])("each control's state follows its command (%#)", (set) => {
  const sim = connected(set);
  const { text, alert, screen, display, dismiss, timer, ...rest } = discover(sim);
  const changes = [
    ...[text, alert].map((entity) => [entity, '"} <b>{{ x }}</b> \\']),
    [alert, ""],
    ...[screen, rest.alignment, rest.font].flatMap((entity) =>
      entity.options.map((option) => [entity, option]),
    ),
    ...[rest.brightness, rest.speed, rest.slide_time].flatMap((entity) => [
      [entity, entity.min],
      [entity, entity.max],
    ]),
    [display, display.state_off, display.payload_off],
    [display, display.state_on, display.payload_on],
    // As Jinja writes its template out.
    [timer, timer.max, `timer ${timer.max}min`],
    [timer, 0, "timer stop"],
    [alert, "Smoke"],
    [{ ...alert, ...dismiss }, "", dismiss.payload_press],
  ];
  for (const [entity, value, payload] of changes) {
    const command =
      payload ?? (entity.command_template ?? "{{ value }}").replace("{{ value }}", value);
    expect(send(sim, entity.command_topic.slice(BASE.length), command)[0]).toMatch(/ok$/);
    const [, key] = /^{{ value_json\.(\w+) }}$/.exec(entity.value_template);
    expect(JSON.parse(sim.network.retained(entity.state_topic))[key]).toBe(value);
    if (entity === screen && value !== "text") expect(state(sim).text).toBe("");
  }
  send(sim, "text", "x".repeat(300));
  expect(state(sim).text).toHaveLength(255);
});
