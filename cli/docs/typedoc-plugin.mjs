/** Fits TypeDoc's API reference to what users can import. */
import { Converter, TypeScript as ts } from "typedoc";

function isHidden({ name, valueDeclaration: declaration }) {
  if (!declaration) return false;
  return (
    name.startsWith("#") ||
    ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === "internal")
  );
}

export function load({ converter }) {
  // TypeDoc drops these members too late: the missing-exports plugin has by then added their types.
  const shouldIgnore = converter.shouldIgnore.bind(converter);
  converter.shouldIgnore = (symbol, ...rest) => isHidden(symbol) || shouldIgnore(symbol, ...rest);

  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children)
      module.name = `faceplate/${module.name.replace(/^(drivers|bin)\//, "")}`;
  });
}
