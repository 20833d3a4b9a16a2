import type { Declaration, Procedure, Variable } from "../../parse/model.js";
import type { Place } from "../../program/names/scope.js";
import { isLibraryFunction, prefixOf, type CNames } from "./c-names.js";
import { layoutOf } from "./c-type.js";
import { Inexpressible } from "./inexpressible.js";
import { quoted } from "./c-value.js";
import { conventionAttribute, type FunctionType, type TypeResolver } from "./types.js";

const C_LINKAGES = new Set<string | undefined>(["c", "windows", "windows-ms"]);

/** False for what a header has no business with: private things, fields, the main program's variables, and bodies of members. */
export function isVisibleOutside(symbol: Procedure | Variable, place: Place): boolean {
  if (symbol.access !== "public" || symbol.qualifier !== "") return false;
  if (symbol.kind === "procedure" || symbol.shared) return true;
  return symbol.storage !== "field" && (place.scope.parent !== undefined || /^(?:extern|common)$/.test(symbol.storage));
}

function pathOf(name: string, { scope }: Place): string {
  return (prefixOf(scope) + name).toLowerCase();
}

/** Declares procedures and variables so that the linker finds what fbc made of them. */
export class Symbols {
  /** The C name of each procedure and variable so far. */
  readonly cNames = new Map<Declaration, string>();

  private readonly named = new Set<string>();
  private readonly declared = new Set<string>();
  private readonly overloaded = new Set<string>();
  private readonly mentioned = new Set<string>();

  constructor(
    private readonly types: TypeResolver,
    private readonly names: CNames,
  ) {}

  /** The prototype or `extern` declaration, or undefined for what is declared already. */
  declare(symbol: Procedure | Variable, place: Place, inType: boolean): string | undefined {
    if (inType) throw new Inexpressible(`C has no ${symbol.kind === "variable" ? "static members" : "methods"}`);
    if (symbol.kind === "variable") return this.variable(symbol, place);
    // A macro from a missing include may stand for the convention or the Alias.
    if (symbol.unknownMacro !== undefined) throw new Inexpressible(`the macro ${symbol.unknownMacro} is not known`);
    return this.procedure(symbol, place);
  }

  private procedure(procedure: Procedure, place: Place): string | undefined {
    const { name, form, linkage, modifiers } = procedure;
    const path = pathOf(name, place);
    if (this.repeats(path) && procedure.body !== undefined) return undefined;
    if (form !== "sub" && form !== "function")
      throw new Inexpressible(`C has no ${form === "property" ? "properties" : `${form}s`}`);
    if (modifiers.includes("overload")) this.overloaded.add(path);
    const mangled = linkage === "c++" || place.scope.parent !== undefined || this.overloaded.has(path);
    if (mangled && !C_LINKAGES.has(linkage))
      throw new Inexpressible('fbc gives it a C++ name; put it in an Extern "C" block');
    const type = this.types.ofSignature(procedure.signature, place, linkage);
    const symbol = procedure.alias ?? (linkage === undefined ? name.toUpperCase() : name);
    const cName = this.claim(procedure, symbol, place);
    if (cName === undefined) return undefined;
    // C adds the `@n` of StdCall by itself, and "Windows-MS" is the same convention without it.
    const undecorated =
      linkage === "windows-ms" && type.convention === "stdcall" && procedure.signature.convention === undefined;
    const label = cName === symbol && !undecorated ? "" : this.label(symbol, undecorated ? undefined : type);
    return `${conventionAttribute(type)}${type.declare(cName)}${label};`;
  }

  private variable(variable: Variable, place: Place): string | undefined {
    const { name, nameAt, storage, linkage, alias } = variable;
    const suffixed =
      variable.made === undefined && /[%&!#$]/.test(place.module.source.text.charAt(nameAt + name.length));
    if (this.repeats(pathOf(name, place))) return undefined;
    if (storage !== "extern" && storage !== "common")
      throw new Inexpressible("other modules cannot link to it; declare it Extern too");
    if (linkage === "c++" || place.scope.parent !== undefined || (suffixed && alias === undefined)) {
      throw new Inexpressible("fbc gives it a mangled name");
    }
    if (storage === "common" && variable.dimensions !== undefined)
      throw new Inexpressible("C has nothing like a variable-length array");
    const type = this.types.ofVariable(variable, place);
    if (type.kind !== "structure") layoutOf(type);
    // On 32-bit x86, fbc writes assembly code by default. Its other back ends add a dollar sign.
    const symbol = alias ?? (linkage === undefined ? name.toUpperCase() + (this.types.target.x86 ? "" : "$") : name);
    const cName = this.claim(variable, symbol, place);
    return cName && `extern ${type.declare(cName)}${cName === symbol ? "" : this.label(symbol)};`;
  }

  /** A definition takes its Alias and linkage from the declaration before it, and need not repeat them. */
  private repeats(path: string): boolean {
    return this.mentioned.size === this.mentioned.add(path).size;
  }

  /** An Alias is the name that the author chose for other languages. Undefined for a second declaration of the same. */
  private claim(declaration: Procedure | Variable, symbol: string, place: Place): string | undefined {
    const { name, alias } = declaration;
    if (isLibraryFunction(symbol)) throw new Inexpressible(`the C library declares ${symbol}`);
    const isSynonym = this.declared.has(symbol);
    if (isSynonym && (name === symbol || this.named.has(pathOf(name, place)))) return undefined;
    this.declared.add(symbol);
    const cName = this.names.claim(
      declaration,
      alias !== undefined && !isSynonym && /^[A-Za-z_]\w*$/.test(alias) ? alias : name,
      "symbol",
    );
    this.named.add(pathOf(name, place));
    this.cNames.set(declaration, cName);
    return cName;
  }

  /** An assembler label is taken as it is, so it needs all that C would add to a name. */
  private label(symbol: string, type?: FunctionType): string {
    const { windows, symbolPrefix } = this.types.target;
    const counted = windows && (type?.convention === "stdcall" || type?.convention === "fastcall");
    const prefix = counted && type.convention === "fastcall" ? "@" : symbolPrefix;
    return ` __asm__(${quoted({ value: `${prefix}${symbol}${counted ? `@${type.stackSize}` : ""}`, wide: false })})`;
  }
}
