// One file to jest, so that the firmware is bundled once for all three.
describe("the routes", () => void require("./routes"));
describe("the test pattern", () => void require("./pattern"));
describe("the page", () => void require("./browser"));
