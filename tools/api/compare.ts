import ts from "typescript";

/** Whether users' programs hand a value over, get it back, or only name its type. */
type Role = "given" | "taken" | "named";

const OPPOSITE = { given: "taken", taken: "given", named: "given" } as const;

const isOptional = (symbol: ts.Symbol): boolean => !!(symbol.flags & ts.SymbolFlags.Optional);
const choicesOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);
const isObject = (type: ts.Type): boolean =>
  type.isIntersection() || !!(type.flags & ts.TypeFlags.Object);
const isLookUp = (type: ts.Type): type is ts.IndexedAccessType =>
  !!(type.flags & ts.TypeFlags.IndexedAccess);

/**
 * Finds where a program written against one API would not compile against another. The compiler's
 * own assignability cannot: it lets a method's parameter narrow, and tells classes apart by origin.
 */
class Comparison {
  readonly #checker: ts.TypeChecker;
  readonly #found = new Map<ts.Type, Map<ts.Type, { [role in Role]?: string[] }>>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  exports(before: ts.Symbol, now: ts.Symbol): string[] {
    const checker = this.#checker;
    const resolve = (symbol: ts.Symbol): ts.Symbol =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return checker.getExportsOfModule(resolve(before)).flatMap((exported) => {
      const match = checker.tryGetMemberInModuleExports(exported.name, resolve(now));
      if (!match) return [`${exported.name} is gone`];
      const [old, current] = [resolve(exported), resolve(match)];
      const isValue = old.flags & ts.SymbolFlags.Value;
      const typeOf = (symbol: ts.Symbol): ts.Type =>
        isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
      return this.#under(exported.name, typeOf(old), typeOf(current), isValue ? "taken" : "named");
    });
  }

  #under(path: string, old: ts.Type, now: ts.Type, role: Role): string[] {
    if (old === now) return [];
    if (!this.#found.has(old)) this.#found.set(old, new Map());
    const byType = this.#found.get(old)!;
    const byRole = byType.get(now) ?? {};
    if (!byRole[role]) {
      // A type that holds itself is taken to fit while it is being looked at.
      byType.set(now, Object.assign(byRole, { [role]: [] }));
      byRole[role] = this.#types(old, now, role);
    }
    return byRole[role].map((problem) => path + problem);
  }

  #types(old: ts.Type, now: ts.Type, role: Role): string[] {
    const checker = this.#checker;
    if (role === "taken" && old.flags & ts.TypeFlags.Void) return [];
    if (old.isUnion() || now.isUnion()) return this.#unions(old, now, role);
    if (isObject(old) && isObject(now)) return this.#objects(old, now, role);
    if (old.isTypeParameter() && now.isTypeParameter()) return [];
    if (isLookUp(old) && isLookUp(now))
      return this.#under("", old.objectType, now.objectType, "named");
    // A result may come to hold a new word, as a list of screens does.
    const widened = checker.getBaseTypeOfLiteralType(old);
    const [from, to] = role === "taken" ? [now, widened] : [old, now];
    if (checker.isTypeAssignableTo(from, to)) return [];
    return [` was ${checker.typeToString(old)}, and is ${checker.typeToString(now)}`];
  }

  /** Each thing that can flow must fit somewhere. Where none does, the nearest miss is told. */
  #unions(old: ts.Type, now: ts.Type, role: Role): string[] {
    const isTaken = role === "taken";
    const [sources, targets] = (isTaken ? [now, old] : [old, now]).map(choicesOf);
    return sources.flatMap((source) => {
      const alike = targets.filter((target) => isObject(target) === isObject(source));
      const misses = (alike.length ? alike : targets).map((target) =>
        isTaken ? this.#under("", target, source, role) : this.#under("", source, target, role),
      );
      const nearest = misses.sort((a, b) => a.length - b.length)[0];
      // One choice may have been split in two by its tag, which the compiler can follow.
      const fits =
        !isTaken && this.#isData(source) && this.#checker.isTypeAssignableTo(source, now);
      return fits ? nearest.filter((problem) => problem.endsWith(" is gone")) : nearest;
    });
  }

  #isData(type: ts.Type): boolean {
    return type.getProperties().every(({ flags }) => !(flags & ts.SymbolFlags.Method));
  }

  #objects(old: ts.Type, now: ts.Type, role: Role): string[] {
    const checker = this.#checker;
    if (checker.isArrayLikeType(old) && checker.isArrayLikeType(now))
      return this.#under("[]", old.getNumberIndexType()!, now.getNumberIndexType()!, role);
    // Each `then` returns a new type, so a walk through its members would never end.
    const [promised, promisedNow] = [old, now].map((type) => checker.getAwaitedType(type)!);
    if (promised !== old && promisedNow !== now)
      return this.#under(".then()", promised, promisedNow, role);
    // An instance or a panel's handle comes from today's code, and is compared where it is handed out.
    const isOurs = (old.isClass() && now.isClass()) || old.symbol?.name === "PanelHandle";
    const isInstance = isOurs && old.symbol.name === now.symbol?.name;
    if (isInstance && role === "given") return [];

    const problems = [...this.#signatures(old, now, role)];
    const current = this.#members(now);
    for (const [name, member] of this.#members(old)) {
      const match = current.get(name);
      current.delete(name);
      if (!match) problems.push(`.${name} is gone`);
      else {
        const types = [member, match].map((symbol) => checker.getTypeOfSymbol(symbol));
        problems.push(...this.#under(`.${name}`, types[0], types[1], role));
      }
    }
    if (role === "given")
      for (const [name, added] of current)
        if (!isOptional(added)) problems.push(`.${name} is newly needed`);
    return problems;
  }

  #members(type: ts.Type): Map<string, ts.Symbol> {
    const members = type.getProperties().filter(({ name }) => !/^(#|__@|prototype$)/.test(name));
    return new Map(members.map((member) => [member.name, member]));
  }

  #signatures(old: ts.Type, now: ts.Type, role: Role): string[] {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
      const [before, current] = [old, now].map((type) =>
        this.#checker.getSignaturesOfType(type, kind),
      );
      return before.flatMap((signature) => {
        const misses = current.map((other) => this.#signature(signature, other, role));
        return misses.sort((a, b) => a.length - b.length)[0] ?? [" can no longer be called"];
      });
    });
  }

  #signature(old: ts.Signature, now: ts.Signature, role: Role): string[] {
    const checker = this.#checker;
    const problems = this.#under("()", old.getReturnType(), now.getReturnType(), role);
    old.parameters.forEach((parameter, index) => {
      const match = now.parameters[index];
      if (!match) return problems.push(`(${parameter.name}) is gone`);
      const types = [parameter, match].map((symbol) => this.#parameterType(symbol));
      problems.push(...this.#under(`(${parameter.name})`, types[0], types[1], OPPOSITE[role]));
    });
    if (role !== "taken") return problems;
    for (const { name, valueDeclaration } of now.parameters.slice(old.parameters.length))
      if (!checker.isOptionalParameter(valueDeclaration as ts.ParameterDeclaration))
        problems.push(`(${name}) is newly needed`);
    return problems;
  }

  /** As callers see it: a parameter with a default takes `undefined` too. */
  #parameterType(parameter: ts.Symbol): ts.Type {
    const type = this.#checker.getTypeOfSymbol(parameter);
    const declaration = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
    if (!declaration?.initializer) return type;
    return this.#checker.getNullableType(type, ts.TypeFlags.Undefined);
  }
}

/** What the module `before` exported that the module `now` has lost or narrowed. */
export function brokenPromises(
  checker: ts.TypeChecker,
  before: ts.Symbol,
  now: ts.Symbol,
): string[] {
  return [...new Set(new Comparison(checker).exports(before, now))];
}
