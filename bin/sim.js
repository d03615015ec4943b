// Each export is named here, so that Node finds it for an ES module's `import`.
exports.simulate = require("./load").load("host-sim/index.ts").simulate;
