import type { DataType, Expression, Module, Procedure, Span } from "../parse/model.js";
import { Locals } from "./locals.js";
import type { Lookup } from "./lookup.js";
import { chooseOverload, scoreOf } from "./overloads.js";
import { CONSTRUCTOR, DESTRUCTOR, FbSymbol, operatorKey, placeOf, type Place } from "./scope.js";
import type { UseListener, UseRole } from "./use.js";
import { data, UNKNOWN, type Value } from "./value.js";
import { membersOf, resolveType, sameType, typeNamedBy, type ValueType, withPointers } from "./value-type.js";

/** Walks an expression in the given surroundings. It is passed in because that walk uses this class. */
export type Evaluate = (meanings: Meanings, expression: Expression, from: Place) => Value;

/** Macros and inferred types that name each other must end. */
const DEEPEST = 6;
const MOST_WALKS = 100;

const lastSeen = new WeakMap<Lookup, { readonly module: Module; readonly values: Map<FbSymbol, Value> }>();

/** A file uses few variables and procedures often. Files are walked one by one, so only the values of the last are kept. */
function valuesSeenFrom(lookup: Lookup, module: Module): Map<FbSymbol, Value> {
  let seen = lastSeen.get(lookup);
  if (seen?.module !== module) lastSeen.set(lookup, (seen = { module, values: new Map() }));
  return seen.values;
}

/** The surroundings of a piece of code, and the types of the names in it. */
export class Meanings {
  place: Place;
  private runs = true;
  /** Expressions inside one another's types, as in `TypeOf(Cast(TypeOf(...`. */
  private walks = 0;
  private known: Map<FbSymbol, Value> | undefined;

  constructor(
    readonly lookup: Lookup,
    place: Place,
    readonly listener: UseListener | undefined,
    private readonly evaluate: Evaluate,
    /** The procedure whose body this is. */
    readonly procedure?: FbSymbol,
    readonly locals = new Locals(),
    private readonly depth = 0,
    private readonly budget = { walks: 0 },
  ) {
    this.place = placeOf(place.module, place.scope, place);
  }

  /** The type whose method this is. */
  get self(): FbSymbol | undefined {
    const owner = this.procedure?.home.owner;
    return owner?.declaration.kind === "structure" ? owner : undefined;
  }

  note({ start, end, line }: Span, symbol: FbSymbol, role: UseRole): void {
    if (symbol.scope.local || (role === "implied" && !this.runs)) return;
    this.listener?.use({
      start,
      end: role === "implied" ? start : end,
      line,
      symbol,
      role: role === "call" && !this.runs ? "type" : role,
    });
  }

  /** Walks the operand of `SizeOf` or `TypeOf`, where a procedure only lends its type. */
  withoutRunning<T>(walk: () => T): T {
    const { runs } = this;
    this.runs = false;
    try {
      return walk();
    } finally {
      this.runs = runs;
    }
  }

  /** Notes the names in an expression of the current file. */
  walk(expression: Expression | undefined): Value | undefined {
    if (expression === undefined || this.walks >= DEEPEST) return expression && UNKNOWN;
    this.walks++;
    const value = this.evaluate(this, expression, this.place);
    this.walks--;
    return value;
  }

  /** What a symbol other than a procedure stands for in an expression. */
  valueOf(symbol: FbSymbol): Value {
    const { declaration } = symbol;
    if (declaration.kind === "variable" && declaration.type !== undefined)
      return this.dataOf(symbol, declaration.type, declaration.dimensions !== undefined);
    if (declaration.kind === "namespace") return { kind: "name", scope: symbol.members, type: undefined };
    if (declaration.kind === "variable" || declaration.kind === "macro") return { kind: "lazy", symbol, args: [] };
    const type = typeNamedBy(this.lookup, symbol, this.place);
    return type === undefined ? UNKNOWN : { kind: "name", scope: membersOf(type), type };
  }

  /** Works out a lazy value. */
  force(value: Value): Exclude<Value, { kind: "lazy" }> {
    if (value.kind !== "lazy") return value;
    const { symbol, args } = value;
    const { declaration } = symbol;
    const isMacro = declaration.kind === "macro";
    const expression = isMacro
      ? declaration.form === "define"
        ? declaration.value
        : undefined
      : (declaration as { value?: Expression }).value;
    if (expression === undefined || expression.text.length > 1000 || !this.mayDescend()) return UNKNOWN;
    const inner = this.silent(isMacro ? this.place : symbol, isMacro);
    if (!isMacro) return inner.force(this.evaluate(inner, expression, symbol));
    const named = typeNamedBy(this.lookup, symbol, this.place);
    if (named !== undefined && (named.base instanceof FbSymbol || named.pointers > 0))
      return { kind: "name", scope: membersOf(named), type: named };
    inner.locals.open();
    declaration.parameters?.forEach((name, index) => inner.locals.declare(name, args[index] ?? UNKNOWN));
    const result = inner.force(this.evaluate(inner, expression, symbol));
    inner.locals.close();
    return result;
  }

  typeOf(value: Value): ValueType | undefined {
    return this.force(value).type;
  }

  /** Resolves a type as written. Unlike `resolveType`, it follows `TypeOf` and the parameters of a macro. */
  resolve(type: DataType, place = this.place): ValueType | undefined {
    const bound = type.kind === "named" && place === this.place ? this.locals.get(type.name.toLowerCase()) : undefined;
    if (bound?.kind === "name") return withPointers(bound.type, type.pointers.length);
    if (type.kind !== "typeof") return resolveType(this.lookup, type, place);
    if (!this.mayDescend()) return undefined;
    const inner = this.silent(place, place === this.place);
    return withPointers(inner.typeOf(this.evaluate(inner, type.operand, place)), type.pointers.length);
  }

  resultOf(procedure: FbSymbol): Value {
    const { result } = (procedure.declaration as Procedure).signature;
    return result === undefined ? data(undefined, false, procedure) : this.dataOf(procedure, result, false, procedure);
  }

  choose(overloads: readonly FbSymbol[], args: readonly Value[]): FbSymbol {
    const first = overloads[0] as FbSymbol;
    if (overloads.length === 1 || overloads.every(({ primary }) => primary === first.primary)) return first;
    return (
      chooseOverload(
        this.lookup,
        overloads,
        args.map((value) => this.typeOf(value)),
      ) ?? first
    );
  }

  /** The result of an overloaded operator. `[]` is a member of its first operand, and the others are global. */
  applyOperator(sign: string, operands: readonly (ValueType | undefined)[]): Value {
    const owner = membersOf(operands[0]);
    if (sign === "[]" && owner === undefined) return UNKNOWN;
    const key = operatorKey(sign);
    const near =
      owner === undefined
        ? []
        : this.lookup.findIn(sign === "[]" ? owner : (owner.parent ?? owner), key, "value", this.place);
    const args = sign === "[]" ? operands.slice(1) : operands;
    const chosen = chooseOverload(this.lookup, [...near, ...this.lookup.find(key, "value", this.place)], args);
    return chosen !== undefined && (scoreOf(this.lookup, chosen, args) ?? 0) > 0 ? this.resultOf(chosen) : UNKNOWN;
  }

  /** Notes the constructor that makes a `type` from `args`, if it has one. */
  construct(at: Span, type: ValueType | undefined, args: readonly Value[], role: UseRole = "implied"): void {
    const overloads = this.special(type, CONSTRUCTOR, args.length === 0);
    if (overloads.length === 0) return;
    const types = args.map((value) => this.typeOf(value));
    const chosen = chooseOverload(this.lookup, overloads, types);
    if (chosen === undefined) return;
    // Without a constructor of its own for that, a copy is made by the compiler.
    const copies = args.length === 1 && sameType(types[0], type);
    if (!copies || (scoreOf(this.lookup, chosen, types) ?? 0) > 0) this.note(at, chosen, role);
  }

  destruct(at: Span, type: ValueType | undefined, role: UseRole = "implied"): void {
    const [destructor] = this.special(type, DESTRUCTOR, true);
    if (destructor !== undefined) this.note(at, destructor, role);
  }

  /** The compiler's own default constructor and destructor call those of the base. */
  private special(type: ValueType | undefined, key: string, inherited: boolean): readonly FbSymbol[] {
    const members = this.listener === undefined ? undefined : membersOf(type);
    if (members === undefined) return [];
    return inherited ? this.lookup.findIn(members, key, "value", this.place) : members.get(key);
  }

  /** The value of a variable, or a procedure's result. Forward types are looked for among the files that the user of it sees. */
  private dataOf(symbol: FbSymbol, type: DataType, array: boolean, resultOf?: FbSymbol): Value {
    const {
      lookup,
      place: { module },
    } = this;
    const known = (this.known ??= valuesSeenFrom(lookup, module));
    let value = known.get(symbol);
    if (value !== undefined) return value;
    if (type.kind === "typeof") return data(this.resolve(type, symbol), array, resultOf);
    value = data(resolveType(lookup, type, placeOf(module, symbol.home)), array, resultOf);
    // A later statement may still declare the type that a local one names.
    if (!symbol.scope.local) known.set(symbol, value);
    return value;
  }

  /** Counts one more silent walk. All that one name in the code sets off share a budget. */
  private mayDescend(): boolean {
    if (this.depth === 0) this.budget.walks = 0;
    return this.depth < DEEPEST && this.budget.walks++ < MOST_WALKS;
  }

  private silent(place: Place, keepsLocals: boolean): Meanings {
    const { lookup, evaluate, procedure, locals, depth, budget } = this;
    return new Meanings(
      lookup,
      place,
      undefined,
      evaluate,
      keepsLocals ? procedure : undefined,
      keepsLocals ? locals : undefined,
      depth + 1,
      budget,
    );
  }
}
