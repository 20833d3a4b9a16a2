import { compute, dottedName, type Environment } from "../../evaluate/evaluate.js";
import { toNumber } from "../../evaluate/values.js";
import type { Token } from "../../lex/token.js";
import type {
  DataType,
  Declaration,
  Expression,
  NamedType,
  Parameter,
  Signature,
  Variable,
} from "../../parse/model.js";
import type { Name, Selection, Tree } from "../../parse/tree.js";
import type { Place } from "../../program/names/scope.js";
import { cArithmetic, plain } from "./c-arithmetic.js";
import { freeName, type CNames } from "./c-names.js";
import {
  arrayOf,
  builtinTypes,
  constantOf,
  declarer,
  exactInteger,
  layoutOf,
  libraryTypes,
  pointerTo,
  VOID,
  type CType,
} from "./c-type.js";
import type { CValue } from "./c-value.js";
import { attempt, Inexpressible } from "./inexpressible.js";
import type { SettledFile } from "./settled-file.js";
import type { Platform } from "./target.js";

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

  /** What each declaration so far is in C. One that was left out has the reason. */
  readonly types = new Map<Declaration, CType | Inexpressible>();
  readonly values = new Map<Declaration, CValue | Inexpressible>();

  private readonly builtins: Map<string, CType>;
  /** The types that the code names and does not declare, by their lower-case names. */
  private readonly undeclared: Map<string, CType>;

  constructor(
    readonly file: SettledFile,
    readonly target: Platform,
    private readonly names: CNames,
  ) {
    this.builtins = builtinTypes(target);
    this.undeclared = libraryTypes(target);
    if (file.mode.dialect === "qb")
      this.builtins.set("Integer", exactInteger(16, true, target)).set("UInteger", exactInteger(16, false, target));
  }

  /** `parameters` holds names that hide all others, in lower case. */
  evaluate(tree: Tree | undefined, place: Place, parameters?: ReadonlyMap<string, CValue>): CValue {
    if (tree === undefined) throw new Inexpressible("it is not a constant expression");
    const { bits } = this.target;
    const resolve = (type: DataType): CType => this.resolve(type, place);
    const environment: Environment<CValue> = {
      bits,
      escapes: this.file.mode.options.includes("escape"),
      typeOf: (type) => resolve(type).valueType,
      sizeOf: (operand) => this.sizeOf(operand, place),
      valueOf: (name) => (name.kind === "name" && parameters?.get(name.word.name)) || this.valueOf(name, place),
    };
    return compute(tree, environment, cArithmetic(bits, resolve));
  }

  count({ tree }: Expression, place: Place): number {
    return Math.round(toNumber(plain(this.evaluate(tree, place))));
  }

  /** The declaration that the name of a type means, even if it comes later. */
  declarationOf({ name, words }: NamedType, place: Place): Declaration | undefined {
    return this.file.symbolFor(name, words?.at(-1), "type", place)?.declaration;
  }

  isKnown(type: NamedType, place: Place): boolean {
    return this.find(type.name, type.words?.at(-1), place) !== undefined;
  }

  /** Takes a name that is never defined for an opaque handle. */
  declareHandle(name: string): void {
    this.undeclared.set(name.toLowerCase(), { kind: "unknown", declare: declarer(`struct ${freeName(name)}`) });
  }

  /** `linkage` is that of the enclosing Extern block, which sets the convention of procedure pointers too. */
  resolve(type: DataType, place: Place, linkage?: string): CType {
    let result = attempt(() => this.bare(type, place, linkage));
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
  ofVariable({ type, dimensions, resizable, byRef, linkage }: Variable, place: Place): CType {
    if (type === undefined) throw new Inexpressible("its type is not written out");
    const element = this.resolve(type, place, linkage);
    if (byRef) return pointerTo(element, this.target);
    if (dimensions === undefined) return element;
    if (resizable === true || dimensions.length === 0 || dimensions.some(({ upper }) => /^any$/i.test(upper.text))) {
      throw new Inexpressible("C has nothing like a variable-length array");
    }
    return dimensions.reduceRight((inner, { lower, upper }) => {
      const first = lower === undefined ? Number(this.file.mode.options.includes("base 1")) : this.count(lower, place);
      return arrayOf(inner, this.count(upper, place) - first + 1);
    }, element);
  }

  ofSignature(signature: Signature, place: Place, linkage: string | undefined): FunctionType {
    const convention = this.conventionOf(signature, linkage);
    const written = signature.result && this.resolve(signature.result, place, linkage);
    const result =
      written === undefined ? VOID : signature.resultByRef ? pointerTo(written, this.target) : byValue(written);
    const used = new Set<string>();
    let stackSize = 0;
    const parameters = signature.parameters.map((parameter) => {
      const type = this.ofParameter(parameter, place, linkage);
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
  private ofParameter({ type, mode, rank }: Parameter, place: Place, linkage: string | undefined): CType | undefined {
    if (type === undefined) return undefined;
    if (rank !== undefined)
      throw new Inexpressible("C has nothing like an array parameter, which is passed as a descriptor");
    const resolved = this.resolve(type, place, linkage);
    if (mode === undefined && resolved.kind === "unknown") return byValue(resolved);
    const { dialect, options } = this.file.mode;
    const scalarsByValue = dialect === "fb" || options.includes("byval");
    const byRef =
      mode === undefined ? !scalarsByValue || (dialect === "fb" && resolved.kind !== "scalar") : mode === "byref";
    return byRef ? pointerTo(resolved, this.target) : byValue(resolved);
  }

  private bare(type: DataType, place: Place, linkage: string | undefined): CType {
    if (type.kind === "procedure") return pointerTo(this.ofSignature(type.signature, place, linkage), this.target);
    if (type.kind === "typeof") throw new Inexpressible(`the type of ${type.operand.text} is not known`);
    return type.builtin ? this.builtin(type, place) : this.named(type.name, type.words?.at(-1), place);
  }

  private find(name: string, word: Token | undefined, place: Place): CType | Inexpressible | undefined {
    const symbol = this.file.symbolFor(name, word, "type", place);
    return (symbol && this.types.get(symbol.declaration)) ?? this.undeclared.get(name.toLowerCase());
  }

  private named(name: string, word: Token | undefined, place: Place): CType {
    const found = this.find(name, word, place);
    if (found === undefined) throw new Inexpressible(`the type ${name} is not known`);
    if (found instanceof Inexpressible) throw new Inexpressible(`it needs ${name}`);
    return found;
  }

  private valueOf(tree: Name | Selection, place: Place): CValue | undefined {
    const name = dottedName(tree);
    const symbol = name === undefined ? undefined : this.file.symbolFor(name, tree.word, "value", place);
    const value = symbol && this.values.get(symbol.declaration);
    if (value instanceof Inexpressible) throw new Inexpressible(`it needs ${name}`);
    return value;
  }

  /** Undefined where `operand` is a value. */
  private sizeOf(operand: Tree, place: Place): number | undefined {
    if (operand.kind === "type") return layoutOf(this.resolve(operand.type, place)).size;
    if (operand.kind !== "name" && operand.kind !== "selection") return undefined;
    if (this.valueOf(operand, place) !== undefined) return undefined;
    const name = dottedName(operand) ?? operand.word.text;
    const { layout } = this.named(name, operand.word, place);
    if (layout === undefined) throw new Inexpressible(`the size of ${name} is not known`);
    return layout.size;
  }

  private builtin({ name, size }: NamedType, place: Place): CType {
    const count = size && this.count(size, place);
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
