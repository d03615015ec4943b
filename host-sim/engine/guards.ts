import type { AnyNode, BlockStatement, CatchClause, Expression, Pattern, Program } from "acorn";
import { findNodeAround, full } from "acorn-walk";
import type { Edits } from "./edits";
import { RUNTIME } from "./runtime/names";
import { declaredNames, isOptional } from "./syntax";

/** The methods that change a typed array, DataView, Map, Set or Date. */
const WRITING_METHOD = /^(set([A-Z]\w+)?|add|delete|clear|fill|copyWithin|sort|reverse)$/;

/** Declares what `addGuards` calls. The count is a local, because every loop turn touches it. */
export const GUARD_DECLARATIONS = `let ${RUNTIME}turns = 0;
const ${RUNTIME}more = () => (${RUNTIME}turns = ${RUNTIME}.allowTurns()),
  ${RUNTIME}data = ${RUNTIME}.writableData, ${RUNTIME}field = ${RUNTIME}.writableField;`;

/** Hands `endPreload()` every module-level value that is declared before it. */
export function listPreloaded(program: Program, code: string, edits: Edits): void {
  const at = code.indexOf(`${RUNTIME}.endPreload(`);
  const { body } = findNodeAround(program, at, "BlockStatement")!.node as BlockStatement;
  const end = body.find(({ start }) => start === at)!;
  const names = body.filter(({ start }) => start < end.start).flatMap(declaredNames);
  edits.insert(end.end - ");".length, `[${names.join()}]`);
}

/**
 * Adds the checks that freezing cannot make: on each loop turn and catch, and on writes to preloaded typed
 * arrays, collections and private static fields.
 */
export function addGuards(program: Program, code: string, edits: Edits): void {
  const loopGuard = `(--${RUNTIME}turns > 0 || ${RUNTIME}more())`;
  const staticFields = new Set(code.match(/(?<=\bstatic #)[\w$]+/g));

  function guardWrite(target: Expression | Pattern): void {
    if (target.type !== "MemberExpression" || target.object.type === "Super") return;
    const { object, property, computed } = target;
    if (computed) edits.wrap(object, `${RUNTIME}data((`, "))");
    else if (property.type === "PrivateIdentifier" && staticFields.has(property.name))
      edits.wrap(object, `${RUNTIME}field((`, "))");
  }

  function guardCall(callee: AnyNode): void {
    if (callee.type !== "MemberExpression" || callee.object.type === "Super") return;
    const { object, property } = callee;
    const writes = property.type === "Identifier" && WRITING_METHOD.test(property.name);
    if (writes && !isOptional(callee)) edits.wrap(object, `${RUNTIME}data((`, "))");
  }

  function guardCatch({ param, body }: CatchClause): void {
    if (param && param.type !== "Identifier") return;
    const name = param?.name ?? `${RUNTIME}error`;
    if (!param) edits.insert(body.start, `(${name}) `);
    edits.insert(body.start + 1, `${RUNTIME}.caught(${name});`);
  }

  full(program, (node) => {
    switch (node.type) {
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement": {
        if (node.test) return edits.wrap(node.test, "(", `) && ${loopGuard}`);
        const afterInit = ("init" in node && node.init?.end) || node.start;
        return edits.insert(code.indexOf(";", afterInit) + 1, loopGuard);
      }
      case "ForOfStatement":
        return edits.wrap(node.body, `{ ${loopGuard}; `, " }");
      case "AssignmentExpression":
        return guardWrite(node.left);
      case "UpdateExpression":
        return guardWrite(node.argument);
      case "CatchClause":
        return guardCatch(node);
      case "CallExpression":
        return guardCall(node.callee);
    }
  });
}
