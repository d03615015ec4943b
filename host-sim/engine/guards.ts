import { type AnyNode, type Expression, parse, type Pattern, type Program } from "acorn";
import { full } from "acorn-walk";
import { RUNTIME } from "./runtime/names";

/** The methods that change a typed array, DataView, Map, Set or Date. */
const WRITING_METHOD = /^(set([A-Z]\w+)?|add|delete|clear|fill|copyWithin|sort|reverse)$/;

/** Declares what `addGuards` calls. The count is a local, because every loop turn touches it. */
export const GUARD_DECLARATIONS = `let ${RUNTIME}turns = 0;
const ${RUNTIME}more = () => (${RUNTIME}turns = ${RUNTIME}.allowTurns()),
  ${RUNTIME}data = ${RUNTIME}.writableData, ${RUNTIME}field = ${RUNTIME}.writableField;`;

const LOOP_GUARD = `(--${RUNTIME}turns > 0 || ${RUNTIME}more())`;

type Insertion = [offset: number, text: string];

function declaredNames(node: AnyNode | Pattern | null): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => declaredNames(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return declaredNames(node.id);
    case "ObjectPattern":
      return node.properties.flatMap((each) => declaredNames("value" in each ? each.value : each));
    case "ArrayPattern":
      return node.elements.flatMap(declaredNames);
    case "AssignmentPattern":
      return declaredNames(node.left);
    case "RestElement":
      return declaredNames(node.argument);
    default:
      return [];
  }
}

/** Hands `endPreload()` every module-level value that is declared before it. */
function listPreloaded(program: Program, code: string): Insertion {
  const end = program.body.find(({ start }) => code.startsWith(`${RUNTIME}.endPreload(`, start))!;
  const names = program.body.filter(({ start }) => start < end.start).flatMap(declaredNames);
  return [end.end - ");".length, `[${names.join()}]`];
}

function wrap({ start, end }: AnyNode, before: string, after: string): Insertion[] {
  return [
    [start, before],
    [end, after],
  ];
}

function guardWrite(target: Expression | Pattern): Insertion[] {
  if (target.type !== "MemberExpression" || target.object.type === "Super") return [];
  if (target.computed) return wrap(target.object, `${RUNTIME}data((`, "))");
  const isPrivate = target.property.type === "PrivateIdentifier";
  return isPrivate ? wrap(target.object, `${RUNTIME}field((`, "))") : [];
}

function isOptional(node: AnyNode): boolean {
  if (node.type === "MemberExpression") return node.optional || isOptional(node.object);
  return node.type === "CallExpression" && (node.optional || isOptional(node.callee));
}

function guardsOf(node: AnyNode, code: string, staticFields: Set<string>): Insertion[] {
  switch (node.type) {
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
      if (node.test) return wrap(node.test, "(", `) && ${LOOP_GUARD}`);
      return [
        [code.indexOf(";", ("init" in node && node.init?.end) || node.start) + 1, LOOP_GUARD],
      ];
    case "ForOfStatement":
      return wrap(node.body, `{ ${LOOP_GUARD}; `, " }");
    case "AssignmentExpression":
    case "UpdateExpression": {
      const target = "left" in node ? node.left : node.argument;
      const field = target.type === "MemberExpression" ? target.property : undefined;
      const isOwn = field?.type === "PrivateIdentifier" && !staticFields.has(field.name);
      return isOwn ? [] : guardWrite(target);
    }
    case "CallExpression": {
      const { callee } = node;
      if (callee.type !== "MemberExpression" || callee.object.type === "Super") return [];
      const { object, property } = callee;
      const writes = property.type === "Identifier" && WRITING_METHOD.test(property.name);
      return writes && !isOptional(callee) ? wrap(object, `${RUNTIME}data((`, "))") : [];
    }
    default:
      return [];
  }
}

/**
 * Adds the checks that freezing cannot make: on each loop turn, and on writes to preloaded typed
 * arrays, collections and private static fields. Every statement stays on its line.
 */
export function addGuards(code: string): string {
  const program = parse(code, { ecmaVersion: "latest" });
  const nodes: AnyNode[] = [];
  const staticFields = new Set<string>();
  full(program, (node) => {
    nodes.push(node);
    if (node.type === "PropertyDefinition" && node.static && node.key.type === "PrivateIdentifier")
      staticFields.add(node.key.name);
  });

  // The walk gives inner nodes first. At one offset, inner guards close first and open last.
  const opening: Insertion[] = [];
  const closing: Insertion[] = [listPreloaded(program, code)];
  for (const [open, close] of nodes.map((node) => guardsOf(node, code, staticFields))) {
    if (open) opening.unshift(open);
    if (close) closing.push(close);
  }
  let guarded = "";
  let copied = 0;
  for (const [offset, text] of [...closing, ...opening].sort(([a], [b]) => a - b)) {
    guarded += code.slice(copied, offset) + text;
    copied = offset;
  }
  return guarded + code.slice(copied);
}
