// An fb2c plugin that writes Python bindings for a shared library from its FreeBASIC header:
//
//     fb2c -e ./python-ctypes.mjs shapes.bi > shapes.py
//
//     import shapes
//     library = shapes.load("./libshapes.so")

const SCALARS = {
  Boolean: "c_bool",
  Byte: "c_int8",
  UByte: "c_uint8",
  Short: "c_int16",
  UShort: "c_uint16",
  Long: "c_int32",
  ULong: "c_uint32",
  LongInt: "c_int64",
  ULongInt: "c_uint64",
  Integer: "c_ssize_t",
  UInteger: "c_size_t",
  Single: "c_float",
  Double: "c_double",
  ZString: "c_char",
  WString: "c_wchar",
};

/** The types of fbc's `crt` headers. */
const C_LIBRARY = new Map([
  ["clong", "c_long"],
  ["culong", "c_ulong"],
  ["size_t", "c_size_t"],
]);

const POINTERS = new Map([
  ["None", "ctypes.c_void_p"],
  ["ctypes.c_char", "ctypes.c_char_p"],
  ["ctypes.c_wchar", "ctypes.c_wchar_p"],
]);

/** Python's keywords, and the names that the bindings use themselves. */
const RESERVED = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if import
  in is lambda nonlocal not or pass raise return try while with yield ctypes types load getattr`.split(/\s+/),
);

const PROLOGUE = `import ctypes
import types

# FreeBASIC's default convention is StdCall on Windows. Only 32-bit Windows tells it from C's.
_STDCALL = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)
`;

/** Why a declaration gets no binding. */
class Unsupported extends Error {}

const nameOf = ({ name }) => (RESERVED.has(name) ? `${name}_` : name);
const pointerTo = (type) => POINTERS.get(type) ?? `ctypes.POINTER(${type})`;
const quoted = (text) => JSON.stringify(text);

function literalOf(value) {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return quoted(value);
  return typeof value === "number" && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

class Bindings {
  definitions = [];
  functions = [];
  /** The Python name of each type that is declared. Those of included files are declared when they are first needed. */
  #declared = new Map();
  /** For each Type or Union whose fields are given: null, or why they could not be. It also holds the aliases being followed. */
  #completed = new Map();
  #procedureNames = new Set();
  #dialect;
  #context;

  /** @param {import("fb2c").EmitContext} context */
  constructor(dialect, context) {
    this.#dialect = dialect;
    this.#context = context;
  }

  add(member) {
    try {
      if (member.access !== "public" || member.guard || member.qualifier) return;
      if (member.condition !== undefined)
        throw new Unsupported("it is inside #if; choose a platform with --target or -D");
      if (member.kind === "namespace") throw new Unsupported("namespaces are not supported");
      if (member.kind === "procedure") this.#procedure(member);
      else if (member.kind === "structure") this.#complete(member);
      else if (member.kind === "enum" || member.kind === "alias") this.#declare(member);
      else if (member.storage === "const" || (member.kind === "macro" && member.value.text !== ""))
        this.#constant(member, member.name);
      else if (member.storage === "extern") throw new Unsupported("variables are not supported");
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.#context.warn(member, `${member.name} gets no binding: ${error.message}`);
    }
  }

  #constant(constant, expression, prefix = "") {
    const value = this.#context.evaluate(expression, constant);
    if (value === undefined) throw new Unsupported(`${constant.name} has no constant value`);
    this.definitions.push(`${prefix}${nameOf(constant)} = ${literalOf(value)}`);
  }

  #count(expression, from) {
    const value = this.#context.evaluate(expression.text, from);
    if (typeof value !== "bigint") throw new Unsupported(`${expression.text} is not a whole number`);
    return value;
  }

  #procedure(procedure) {
    const { name, form, linkage, modifiers, alias, signature } = procedure;
    const repeated = this.#procedureNames.has(name.toLowerCase());
    this.#procedureNames.add(name.toLowerCase());
    if (repeated && procedure.body !== undefined) return;
    const overloaded = repeated || modifiers.includes("overload");
    if (form === "operator" || linkage === "c++" || overloaded) throw new Unsupported("fbc gives it a C++ name");
    const symbol = alias ?? (linkage === undefined ? name.toUpperCase() : name);
    const docs = this.#context.docsOf(procedure);
    this.functions.push(
      `bound.${nameOf(procedure)} = ${this.#prototype(signature, procedure)}((${quoted(symbol)}, library))`,
    );
    if (docs !== "") this.functions.push(`bound.${nameOf(procedure)}.__doc__ = ${quoted(docs)}`);
  }

  #prototype({ convention, parameters, result, resultByRef }, from) {
    if (convention === "Pascal") throw new Unsupported("ctypes has no Pascal convention");
    const types = [result === undefined ? "None" : this.#type(result, from, resultByRef)];
    for (const { type, mode, rank } of parameters) {
      if (rank !== undefined) throw new Unsupported("array parameters are not supported");
      // ctypes passes any further arguments of a variadic function as they are.
      if (type !== undefined)
        types.push(this.#type(type, from, mode === undefined ? this.#impliesByRef(type, from) : mode === "byref"));
    }
    const cdecl = convention === "Cdecl" || (convention === undefined && from.linkage === "c");
    return `${cdecl ? "ctypes.CFUNCTYPE" : "_STDCALL"}(${types.join(", ")})`;
  }

  #impliesByRef(type, from, depth = 0) {
    if (this.#dialect !== "fb") return true;
    if (type.kind !== "named" || type.pointers.length > 0 || depth > 100) return false;
    if (type.builtin) return type.name.endsWith("String");
    const found = this.#context.findType(type.name, from);
    return found?.kind === "alias" ? this.#impliesByRef(found.type, found, depth + 1) : found?.kind === "structure";
  }

  /** The Python for a type. A Type that is only pointed to needs no fields. */
  #type(type, from, byRef = false, pointedTo = false) {
    const depth = type.pointers.length + Number(byRef);
    let python = this.#bareType(type, from, pointedTo || depth > 0);
    for (let level = 0; level < depth; level++) python = pointerTo(python);
    return python;
  }

  #bareType(type, from, pointedTo) {
    if (type.kind === "procedure") return this.#prototype(type.signature, from);
    if (type.kind === "typeof") throw new Unsupported("TypeOf is not supported");
    if (type.builtin) return this.#builtin(type, from);
    const found = this.#context.findType(type.name, from);
    if (found === undefined) {
      if (C_LIBRARY.has(type.name.toLowerCase())) return `ctypes.${C_LIBRARY.get(type.name.toLowerCase())}`;
      if (pointedTo) return "None";
      throw new Unsupported(`the type ${type.name} is not known`);
    }
    if (found.condition !== undefined && !pointedTo) throw new Unsupported(`${found.name} is inside #if`);
    if (found.kind === "structure") return pointedTo ? this.#declare(found) : this.#complete(found);
    if (found.kind === "enum") return this.#declare(found);
    // An alias is spelled out, so that a pointer to it gets the right class.
    if (this.#completed.has(found)) throw new Unsupported(`${found.name} is defined by itself`);
    this.#completed.set(found, null);
    try {
      return this.#type(found.type, found, false, pointedTo);
    } finally {
      this.#completed.delete(found);
    }
  }

  #builtin({ name, size }, from) {
    if (name === "Any") return "None";
    if (name === "String") throw new Unsupported("ctypes has nothing like a String; use ZString");
    if (size === undefined) return `ctypes.${this.#dialect === "qb" && name === "Integer" ? "c_int16" : SCALARS[name]}`;
    const count = this.#count(size, from);
    return name.endsWith("String")
      ? `(ctypes.${SCALARS[name]} * ${count})`
      : `ctypes.c_${name === "Integer" ? "" : "u"}int${count}`;
  }

  #declare(type, name = nameOf(type)) {
    if (this.#declared.has(type)) return this.#declared.get(type);
    this.#declared.set(type, name);
    if (type.kind === "alias") this.definitions.push(`${name} = ${this.#type(type.type, type, false, true)}`);
    else if (type.kind === "structure") {
      const base = type.form === "union" ? "Union" : "Structure";
      this.definitions.push(`\n\nclass ${name}(ctypes.${base}):\n    ${quoted(this.#context.docsOf(type))}\n\n`);
    } else {
      if (name !== "") this.definitions.push(`${name} = ctypes.c_ssize_t`);
      for (const member of type.members.filter(({ kind }) => kind === "enumerator")) {
        this.#constant(member, member.name, type.explicit ? `${name}_` : "");
      }
    }
    return name;
  }

  #complete(structure, name = nameOf(structure), inheritedPacking = this.#dialect === "qb" ? 1n : undefined) {
    this.#declare(structure, name);
    if (!this.#completed.has(structure)) {
      this.#completed.set(structure, new Unsupported(`${name} holds itself`));
      try {
        this.#giveFields(
          structure,
          name,
          structure.packing ? this.#count(structure.packing, structure) : inheritedPacking,
        );
        this.#completed.set(structure, null);
      } catch (error) {
        this.#completed.set(structure, error);
      }
    }
    const failure = this.#completed.get(structure);
    if (failure !== null) throw failure;
    return name;
  }

  #giveFields(structure, name, packing) {
    const fields = [];
    const unnamed = [];
    if (structure.base !== undefined) fields.push(["base", this.#field({ type: structure.base }, structure, packing)]);
    for (const member of structure.members) {
      if (member.form === "destructor" || member.form === "constructor")
        throw new Unsupported(`${name} has a ${member.form}`);
      if (member.storage === "field") fields.push([nameOf(member), this.#field(member, member, packing)]);
      else if (member.kind === "structure" && member.name === "") {
        unnamed.push(`_${fields.length}`);
        fields.push([unnamed.at(-1), this.#complete(member, `_${name}_${fields.length}`, packing)]);
      }
    }
    if (packing !== undefined) this.definitions.push(`${name}._pack_ = ${packing}`);
    if (unnamed.length > 0) this.definitions.push(`${name}._anonymous_ = ${quoted(unnamed)}`);
    this.definitions.push(
      `${name}._fields_ = [`,
      ...fields.map(([field, type]) => `    (${quoted(field)}, ${type}),`),
      "]",
    );
  }

  #field({ type, dimensions, bits, condition }, from, packing) {
    if (condition !== undefined) throw new Unsupported(`the field ${from.name} is inside #if`);
    // fbc places these two kinds of field by other rules than ctypes.
    if (bits !== undefined) throw new Unsupported("bit fields are not supported");
    const inner =
      type.kind === "named" && !type.builtin && type.pointers.length === 0 && this.#context.findType(type.name, from);
    if (inner?.packing !== undefined && packing !== 1n) throw new Unsupported(`it holds the packed type ${inner.name}`);
    if (dimensions?.length === 0) throw new Unsupported("variable-length arrays are not supported");
    return (dimensions ?? []).reduceRight(
      (element, { lower, upper }) => {
        return `(${element} * ${this.#count(upper, from) - (lower === undefined ? 0n : this.#count(lower, from)) + 1n})`;
      },
      this.#type(type, from),
    );
  }
}

/** @type {import("fb2c").TextEmitter} */
export default {
  extension: ".py",

  emit(module, context) {
    const bindings = new Bindings(module.dialect, context);
    for (const member of module.members) bindings.add(member);
    const loader = [
      '"""Opens the shared library at `path`, and gives its procedures."""',
      "library = ctypes.CDLL(path)",
      "bound = types.SimpleNamespace()",
      ...bindings.functions,
      "return bound",
    ];
    const text = [
      PROLOGUE,
      ...bindings.definitions,
      "\n\ndef load(path):",
      ...loader.map((line) => `    ${line}`),
      "",
    ].join("\n");
    return text.replace(/\n{4,}/g, "\n\n\n");
  },
};
