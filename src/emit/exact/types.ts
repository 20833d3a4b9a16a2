import type { DataType, Dialect, NamedType, Parameter, Signature, Variable } from "../../parse/model.js";
import { freeName, type CNames } from "./c-names.js";
import {
  arrayOf,
  builtinTypes,
  constantOf,
  exactInteger,
  layoutOf,
  libraryTypes,
  pointerTo,
  VOID,
  type CType,
} from "./c-type.js";
import { evaluate, type Environment } from "./evaluate.js";
import { attempt, Inexpressible } from "./inexpressible.js";
import type { Scope } from "./scope.js";
import type { Target } from "./target.js";
import { toNumber, type Value } from "./values.js";

export interface FunctionType extends CType {
  /** How it is called, where the target tells conventions apart and it is not C's own. */
  readonly convention: string | undefined;
  /** The bytes of its arguments on a 32-bit stack. */
  readonly stackSize: number;
}

export function conventionAttribute({ convention }: Pick<FunctionType, "convention">): string {
  return convention === undefined ? "" : `__attribute__((${convention})) `;
}

/** Turns the types and constant expressions of one compilation into C's. */
export class TypeResolver {
  /** What the reader should know about the types resolved since the list was last emptied. */
  readonly notes = new Set<string>();

  private readonly builtins: Map<string, CType>;
  private readonly library: ReadonlyMap<string, CType>;

  constructor(
    readonly target: Target,
    readonly dialect: Dialect,
    readonly options: ReadonlySet<string>,
    private readonly names: CNames,
  ) {
    this.builtins = builtinTypes(target);
    this.library = libraryTypes(target);
    if (dialect === "qb")
      this.builtins.set("Integer", exactInteger(16, true, target)).set("UInteger", exactInteger(16, false, target));
  }

  /** `extra` holds names that hide those of `scope`, in lower case. */
  evaluate(text: string, scope: Scope, extra?: ReadonlyMap<string, Value>): Value {
    const environment: Environment = {
      bits: this.target.bits,
      escapes: this.options.has("escape"),
      typeOf: (type) => this.resolve(type, scope),
      valueOf(name) {
        const value = extra?.get(name.toLowerCase()) ?? scope.find("values", name);
        if (value instanceof Inexpressible) throw new Inexpressible(`it needs ${name}`);
        return value;
      },
    };
    return evaluate(text, environment);
  }

  count(text: string, scope: Scope): number {
    return Math.round(toNumber(this.evaluate(text, scope)));
  }

  isKnown(name: string, scope: Scope): boolean {
    return scope.find("types", name) !== undefined || this.library.has(name.toLowerCase());
  }

  /** `linkage` is that of the enclosing Extern block, which sets the convention of procedure pointers too. */
  resolve(type: DataType, scope: Scope, linkage?: string): CType {
    let result = attempt(() => this.bare(type, scope, linkage));
    if (result instanceof Inexpressible) {
      if (type.pointers.length === 0 && type.kind !== "procedure") throw result;
      // Every pointer is passed and stored alike, so only the check of its type is lost.
      this.notes.add(`a pointer is declared as void *: ${result.message}`);
      result = type.kind === "procedure" ? pointerTo(VOID, this.target) : VOID;
    }
    if (type.constant) result = constantOf(result);
    for (const pointer of type.pointers) {
      result = pointerTo(result, this.target);
      if (pointer === "const ptr") result = constantOf(result);
    }
    return result;
  }

  /** The type of a variable or field, with its array bounds. */
  ofVariable({ type, dimensions, byRef, linkage }: Variable, scope: Scope): CType {
    if (type === undefined) throw new Inexpressible("its type is not written out");
    const element = this.resolve(type, scope, linkage);
    if (byRef) return pointerTo(element, this.target);
    if (dimensions === undefined) return element;
    if (dimensions.length === 0 || dimensions.some(({ upper }) => /^any$/i.test(upper.text))) {
      throw new Inexpressible("C has nothing like a variable-length array");
    }
    return dimensions.reduceRight((inner, { lower, upper }) => {
      const first = lower === undefined ? Number(this.options.has("base 1")) : this.count(lower.text, scope);
      return arrayOf(inner, this.count(upper.text, scope) - first + 1);
    }, element);
  }

  ofSignature(signature: Signature, scope: Scope, linkage: string | undefined): FunctionType {
    const convention = this.conventionOf(signature, linkage);
    const written = signature.result && this.resolve(signature.result, scope, linkage);
    const result =
      written === undefined ? VOID : signature.resultByRef ? pointerTo(written, this.target) : byValue(written);
    const used = new Set<string>();
    let stackSize = 0;
    const parameters = signature.parameters.map((parameter) => {
      const type = this.ofParameter(parameter, scope, linkage);
      if (type === undefined) return "...";
      stackSize += Math.ceil(layoutOf(type).size / 4) * 4;
      // A parameter with the name of a type or a macro would hide the one, and be replaced by the other.
      const name =
        parameter.name === undefined ? "" : freeName(parameter.name, (free) => this.names.has(free) || used.has(free));
      used.add(name);
      return type.declare(name);
    });
    const declare = (declarator: string): string => {
      const callee = declarator.startsWith("*") ? `(${conventionAttribute({ convention })}${declarator})` : declarator;
      return result.declare(`${callee}(${parameters.join(", ") || "void"})`);
    };
    return { kind: "function", declare, convention, stackSize };
  }

  private conventionOf({ convention }: Signature, linkage: string | undefined): string | undefined {
    const written = convention?.toLowerCase().replace("__", "");
    if (written === "pascal") throw new Inexpressible("C has no Pascal calling convention");
    const standard =
      linkage?.startsWith("windows") === true || (this.target.windows && linkage !== "c" && linkage !== "c++");
    const actual = written ?? (standard ? "stdcall" : "cdecl");
    return this.target.x86 && actual !== "cdecl" ? actual : undefined;
  }

  /** Undefined for the `...` of a variadic procedure. */
  private ofParameter({ type, mode, rank }: Parameter, scope: Scope, linkage: string | undefined): CType | undefined {
    if (type === undefined) return undefined;
    if (rank !== undefined)
      throw new Inexpressible("C has nothing like an array parameter, which is passed as a descriptor");
    const resolved = this.resolve(type, scope, linkage);
    if (mode === undefined && resolved.kind === "unknown") return byValue(resolved);
    const scalarsByValue = this.dialect === "fb" || this.options.has("byval");
    const byRef =
      mode === undefined ? !scalarsByValue || (this.dialect === "fb" && resolved.kind !== "scalar") : mode === "byref";
    return byRef ? pointerTo(resolved, this.target) : byValue(resolved);
  }

  private bare(type: DataType, scope: Scope, linkage: string | undefined): CType {
    if (type.kind === "procedure") return pointerTo(this.ofSignature(type.signature, scope, linkage), this.target);
    if (type.kind === "typeof") throw new Inexpressible(`the type of ${type.operand.text} is not known`);
    if (type.builtin) return this.builtin(type, scope);
    const found = scope.find("types", type.name) ?? this.library.get(type.name.toLowerCase());
    if (found === undefined) throw new Inexpressible(`the type ${type.name} is not known`);
    if (found instanceof Inexpressible) throw new Inexpressible(`it needs ${type.name}`);
    return found;
  }

  private builtin({ name, size }: NamedType, scope: Scope): CType {
    const count = size && this.count(size.text, scope);
    const fixedString = name === "String" && count !== undefined;
    const type = this.builtins.get(fixedString ? "ZString" : name);
    if (type === undefined) throw new Inexpressible(`C has nothing like a variable-length ${name}`);
    if (count === undefined) return type;
    if (fixedString)
      this.notes.add(`String * ${count} has ${count} bytes and no terminator, as from fbc 1.20; an older fbc adds one`);
    if (type.kind === "character") return arrayOf(type, count);
    if (![8, 16, 32, 64].includes(count)) throw new Inexpressible(`no integer has ${count} bits`);
    return exactInteger(count, name === "Integer", this.target);
  }
}

function byValue(type: CType): CType {
  layoutOf(type);
  if (type.managed === true || type.kind === "array" || type.kind === "character") {
    throw new Inexpressible(`C cannot pass ${type.declare("")} by value as fbc does`);
  }
  return type;
}
