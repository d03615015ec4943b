import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { noCircles } from "./tools/lint/no-circles.mjs";

const HOST_ONLY = ["cli", "host-sim", "tools", "tests"];

/** Board code in `files` may import none of the `folders`, and nothing from Node. */
function keepOut(files, folders, ...more) {
  const patterns = [
    ...more,
    {
      regex: `^(\\.\\.?/|faceplate/(internal/)?)+(${[...folders, ...HOST_ONLY].join("|")})(/|$)`,
      message:
        "Imports run one way: main → network → panel → display → fonts, and panel → drivers.",
    },
    {
      regex:
        "^(?!\\.|faceplate/|embedded:|mc/config$|(timer?|microseconds|preference|instrumentation|debug|net)$)",
      message: "Board code imports only Faceplate and Moddable modules.",
    },
  ];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

/** The simulator's folders, lowest first. Each may import only those in the rows above its own. */
const LAYERS = [
  ["errors"],
  ["signals"],
  ["esp32", "chips"],
  ["network"],
  ["circuit"],
  ["project", "views"],
  ["engine"],
  ["web", "terminal", "replay", "scenario"],
];

function keepInLayer(folder, layer) {
  const above = LAYERS.slice(layer)
    .flat()
    .filter((other) => other !== folder);
  const panel = folder === "chips" ? "panel/" : "panel/(?!config/)";
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...above, "cli", "tools"].join("|")})(/|$)`,
      message: "Each layer of the simulator uses only those below it.",
    },
    {
      regex: `^(\\.\\./)+(drivers/|display/|fonts/|${panel})|^faceplate/`,
      message: "The simulator shares no code and no table with what it checks.",
    },
  ];
  return {
    files: [`host-sim/${folder}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

const DRIVERS = ["drivers", "max7219", "zlg7289", "tm1649", "lm3914", "keys"];

export default defineConfig(
  { ignores: ["dist/", "coverage/", "tests/released/*/"] },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.recommended],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["**/*.js", "**/*.mjs"],
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
  },
  { rules: { eqeqeq: "error", "max-lines": ["error", { max: 400 }] } },
  keepOut(
    ["main.ts", "firmware/*.ts", "native/**/*.ts", "examples/**/*.ts", "tests/device/**/*.ts"],
    ["sim"],
  ),
  keepOut(["network/**/*.ts"], ["main"]),
  keepOut(["panel/**/*.ts"], ["main", "network"]),
  keepOut(["panel/panel.ts", "panel/{state,show,settings}/*.ts"], ["main", "network"], {
    regex: "^\\.\\.?/(commands|keys|console)/",
    message: "The state and the displays know nothing of the ways in.",
  }),
  keepOut(["display/**/*.ts"], ["main", "network", "panel", ...DRIVERS]),
  keepOut(["fonts/**/*.ts"], ["main", "network", "panel", "display", ...DRIVERS]),
  keepOut(["drivers/**/*.ts"], ["main", "network", "panel", "display", "fonts"]),
  keepOut(["common/**/*.ts"], ["main", "network", "panel", "display", "fonts", ...DRIVERS]),
  {
    files: ["{common,display,drivers,fonts,network,panel}/**/*.ts"],
    plugins: { faceplate: { rules: { "no-circles": noCircles } } },
    rules: { "faceplate/no-circles": "error" },
  },
  {
    files: ["{network,panel}/**/*.ts"],
    ignores: ["network/page/"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "MethodDefinition > PrivateIdentifier.key",
          message: "XS gives each instance a slot for each #method. Write private instead.",
        },
      ],
    },
  },
  LAYERS.flatMap((folders, layer) => folders.map((folder) => keepInLayer(folder, layer))),
);
