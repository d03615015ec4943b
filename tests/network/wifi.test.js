// One file to jest, so that the firmware is bundled once.
describe("new credentials", () => void require("./wifi/trials"));
describe("setting up", () => void require("./wifi/set-up"));
describe("names", () => void require("./wifi/names"));
describe("Improv", () => void require("./wifi/improv"));
