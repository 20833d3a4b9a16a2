import { wholeType, type ValueType } from "../../evaluate/values.js";
import { Inexpressible } from "./inexpressible.js";
import type { Platform } from "./target.js";

export interface Layout {
  readonly size: number;
  /** The alignment that fbc gives it. Unlike C's, that of a packed Type is still its widest field's. */
  readonly align: number;
  readonly alignInC: number;
}

/** A FreeBASIC type as C sees it. */
export interface CType {
  /** "void" is Any, "character" a ZString or WString without a length, and "unknown" a name that is never defined. */
  readonly kind: "scalar" | "structure" | "array" | "function" | "void" | "character" | "unknown";
  /** The declaration of `declarator` with this type: `int32_t *p` for `*p`. With "" it is the type's name. */
  declare(declarator: string): string;
  /** Absent for a type that C knows only by name. */
  readonly layout?: Layout | undefined;
  /** How constants of this type behave. */
  readonly valueType?: ValueType | undefined;
  /** It has a destructor, a copy constructor or virtual methods, so fbc passes it in a way that C does not. */
  readonly managed?: boolean | undefined;
  /** It has a constructor of any kind, written or implied. */
  readonly constructed?: boolean | undefined;
  readonly constant?: boolean | undefined;
}

export function declarer(name: string): CType["declare"] {
  return (declarator) => (declarator === "" ? name : `${name} ${declarator}`);
}

/** `type` under another name. It follows `type`, which may be completed later. */
export function renamed(type: CType, declare: CType["declare"], constant = type.constant): CType {
  return {
    declare,
    constant,
    kind: type.kind,
    valueType: type.valueType,
    get layout() {
      return type.layout;
    },
    get managed() {
      return type.managed;
    },
    get constructed() {
      return type.constructed;
    },
  };
}

export function constantOf(type: CType): CType {
  if (type.constant === true) return type;
  const isPointer = type.declare("").includes("*");
  return renamed(
    type,
    (declarator) => (isPointer ? type.declare(`const ${declarator}`.trimEnd()) : `const ${type.declare(declarator)}`),
    true,
  );
}

export function layoutOf(type: CType): Layout {
  if (type.layout === undefined) throw new Inexpressible(`the layout of ${type.declare("")} is not known`);
  return type.layout;
}

export function arrayOf(element: CType, count: number): CType {
  const layout = layoutOf(element);
  const size = layout.size * count;
  if (count < 1 || size >= 2 ** 31) throw new Inexpressible(`an array of ${count} elements is out of range`);
  const declare = (declarator: string): string =>
    element.declare(`${declarator.startsWith("*") ? `(${declarator})` : declarator}[${count}]`);
  return {
    kind: "array",
    declare,
    layout: { ...layout, size },
    managed: element.managed,
    constructed: element.constructed,
  };
}

function scalar(name: string, size: number, valueType: ValueType | undefined, target: Platform): CType {
  // Only Windows aligns eight-byte numbers fully on 32-bit x86.
  const align = target.x86 && !target.windows ? Math.min(size, 4) : size;
  return { kind: "scalar", declare: declarer(name), layout: { size, align, alignInC: align }, valueType };
}

export function pointerTo(type: CType, target: Platform): CType {
  const declare = (declarator: string): string => type.declare(`*${declarator}`);
  return { ...scalar("", target.bits / 8, { kind: "pointer", bits: target.bits }, target), declare };
}

export const VOID: CType = { kind: "void", declare: declarer("void") };

function integer(name: string, bits: number, target: Platform): CType {
  return scalar(name, bits / 8, wholeType(bits, !/^(?:u|size)/.test(name)), target);
}

export function exactInteger(bits: number, signed: boolean, target: Platform): CType {
  return integer(`${signed ? "" : "u"}int${bits}_t`, bits, target);
}

/** FreeBASIC's own types, by their names in mixed case. String has no equal in C. */
export function builtinTypes(target: Platform): Map<string, CType> {
  const character = (name: string, size: number): CType => ({
    ...scalar(name, size, undefined, target),
    kind: "character",
  });
  const types = new Map<string, CType>([
    ["Any", VOID],
    ["Boolean", scalar("bool", 1, { kind: "boolean" }, target)],
    ["Single", scalar("float", 4, { kind: "real", single: true }, target)],
    ["Double", scalar("double", 8, { kind: "real", single: false }, target)],
    ["Integer", integer("intptr_t", target.bits, target)],
    ["UInteger", integer("uintptr_t", target.bits, target)],
    ["ZString", character("char", 1)],
    ["WString", character("wchar_t", target.windows ? 2 : 4)],
  ]);
  for (const [name, bits] of Object.entries({ Byte: 8, Short: 16, Long: 32, LongInt: 64 })) {
    types.set(name, exactInteger(bits, true, target)).set(`U${name}`, exactInteger(bits, false, target));
  }
  return types;
}

/** The types that fbc's `crt` headers take from the C library, by their lower-case names. */
export function libraryTypes(target: Platform): Map<string, CType> {
  const long = target.windows ? 32 : target.bits;
  const types = new Map([
    ["clong", integer("long", long, target)],
    ["culong", integer("unsigned long", long, target)],
    ["ssize_t", integer("ptrdiff_t", target.bits, target)],
    ["wchar_t", integer("wchar_t", target.windows ? 16 : 32, target)],
  ]);
  if (!target.windows) types.set("time_t", integer("long", long, target));
  for (const name of ["size_t", "ptrdiff_t", "intptr_t", "uintptr_t"])
    types.set(name, integer(name, target.bits, target));
  for (const bits of [8, 16, 32, 64]) {
    for (const name of [`int${bits}_t`, `uint${bits}_t`]) types.set(name, integer(name, bits, target));
  }
  return types;
}
