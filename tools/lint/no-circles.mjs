import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

const fileOf = (importer, path) => `${resolve(dirname(importer), path)}.ts`;

function importsOf(file) {
  const paths = existsSync(file) ? readFileSync(file, "utf8").matchAll(/ from "(\.[^"]*)";/g) : [];
  return Array.from(paths, ([, path]) => fileOf(file, path));
}

/** An ESLint rule. The usual ones pass over imports of types, which close a circle just as well. */
export const noCircles = {
  create({ filename, report }) {
    const known = new Map();
    const leadsBack = (start) => {
      const reached = new Set([start]);
      for (const file of reached) {
        if (!known.has(file)) known.set(file, importsOf(file));
        for (const next of known.get(file)) reached.add(next);
      }
      return reached.has(filename);
    };
    return {
      ":matches(ImportDeclaration, ExportNamedDeclaration)[source.value=/^\\./]"(node) {
        const imported = fileOf(filename, node.source.value);
        if (leadsBack(imported))
          report({ node, message: `${relative(".", imported)} imports this file in its turn.` });
      },
    };
  },
};
