#!/usr/bin/env node
require("./load").load("host-sim/cli/main.ts");
