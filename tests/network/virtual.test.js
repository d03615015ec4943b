// One file to jest, so that the firmware is bundled once for all of them.
describe("Wi-Fi and time", () => void require("./wifi-and-time"));
describe("MQTT", () => void require("./mqtt"));
describe("names and links", () => void require("./virtual-links"));
describe("Home Assistant", () => void require("./home-assistant"));
describe("HTTP", () => void require("./http"));
