import { join } from "node:path";
import ts from "typescript";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import type { Rule } from "../../panel/config/rule";
import { SCHEMA } from "../../panel/config/schema";

/** By dotted key, its comment in `PanelConfig`. So the page and the API reference say the same. */
export function readHints(): Record<string, string> {
  const path = join(PACKAGE_ROOT, "panel/config/types.ts");
  const program = ts.createProgram([path], { lib: ["lib.es5.d.ts"], types: [] });
  const checker = program.getTypeChecker();
  const hints: Record<string, string> = {};

  function visit(rule: Rule, type: ts.Type, prefix: string): void {
    if (rule.type === "list") return visit(rule.item, type.getNumberIndexType() ?? type, prefix);
    if (rule.type !== "group") return;
    const members = (type.isUnion() ? type.types : [type]).flatMap((each) => each.getProperties());
    for (const name of rule.names) {
      const member = members.find((each) => each.name === name);
      if (!member) continue;
      const comment = ts.displayPartsToString(member.getDocumentationComment(checker));
      hints[prefix + name] = comment.replaceAll("`", "").replace(/\s+/g, " ");
      visit(rule.fields[name], checker.getTypeOfSymbol(member), `${prefix}${name}.`);
    }
  }

  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(path)!)!,
  );
  const config = exported.find(({ name }) => name === "PanelConfig")!;
  visit(SCHEMA, checker.getDeclaredTypeOfSymbol(config), "");
  return hints;
}
