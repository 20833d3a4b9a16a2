import { type Token, writtenAt } from "../../lex/token.js";
import type { DataType, Signature } from "../../parse/model.js";
import type { Path } from "../../parse/names.js";
import type { Tree } from "../../parse/tree.js";
import type { Mode } from "../../preprocess/mode.js";
import { remembered } from "../../source/lists.js";
import type { Lookup, Wanted } from "../names/lookup.js";
import { Overloads } from "../types/overloads.js";
import type { FbSymbol, Place } from "../names/scope.js";
import type { UnknownCall, Use, UseRole } from "../names/use.js";
import { Callable, plain, Unresolved, type ValueType, withPointers } from "../types/value-type.js";
import type { Value } from "./operand.js";

const builtins = new Map<string, ValueType>();

const WHOLE_OF_WIDTH: Readonly<Record<string, string>> = { 8: "byte", 16: "short", 32: "long", 64: "longint" };

const isCall = (role: UseRole): boolean => role === "call" || role === "implied";

/** The surroundings of the code that is being read, and the record of the names in it. */
export class Meanings {
  readonly overloads: Overloads;
  readonly uses: (Use | UnknownCall)[] = [];
  /** The procedure whose body is being read. */
  procedure: FbSymbol | undefined;
  /** The object of the innermost `With`. */
  subject: Value | undefined;
  /** Inside `SizeOf` and `TypeOf` nothing is called, and in a directive nothing is noted at all. */
  private noting: "all" | "no calls" | "nothing" = "all";

  constructor(
    readonly lookup: Lookup,
    public place: Place,
    private readonly unit: { readonly mode: Mode },
    private readonly bindings: WeakMap<Token, FbSymbol> | undefined,
    /** The rule for a whole expression. The rules for its parts come back to it through `valueOf`. */
    private readonly bindExpression: (meanings: Meanings, tree: Tree, expected?: ValueType) => Value,
  ) {
    this.overloads = new Overloads(lookup, this);
  }

  get mode(): Mode {
    return this.unit.mode;
  }

  /** The Type whose method is being read. */
  get self(): FbSymbol | undefined {
    const owner = this.procedure?.home.owner;
    return owner?.declaration.kind === "structure" ? owner : undefined;
  }

  /** Notes the names and calls in `tree`. `expected` is the type that its place asks for, if that is known. */
  valueOf(tree: Tree, expected?: ValueType): Value {
    return this.bindExpression(this, tree, expected);
  }

  note(token: Token, symbol: FbSymbol, role: UseRole): void {
    if (role !== "implied") this.bindings?.set(token, symbol);
    if (!symbol.listed || this.noting === "nothing" || (isCall(role) && this.noting === "no calls")) return;
    const written = writtenAt(token);
    const { start, end, line } = written ?? token;
    if (written === undefined) this.uses.push({ start, end: start, line, symbol, role, made: true });
    else this.uses.push({ start, end: role === "implied" ? start : end, line, symbol, role });
  }

  noteImplied(at: Token, procedures: readonly FbSymbol[]): void {
    for (const procedure of procedures) this.note(at, procedure, "implied");
  }

  /** The procedures whose calls `action` notes. */
  callsIn(action: () => void): FbSymbol[] {
    const from = this.uses.length;
    action();
    const calls = this.uses.slice(from).flatMap((use) => ("symbol" in use && isCall(use.role) ? use.symbol : []));
    return [...new Set(calls)];
  }

  noteUnknownCall(word: Token, name: string): void {
    if (this.noting === "all") this.uses.push({ name, line: (writtenAt(word) ?? word).line });
  }

  withoutCalls<T>(action: () => T): T {
    return this.notingOnly(this.noting === "all" ? "no calls" : this.noting, action);
  }

  quietly<T>(action: () => T): T {
    return this.notingOnly("nothing", action);
  }

  settle(type: ValueType | undefined): ValueType | undefined {
    return this.lookup.settle(type, this.place);
  }

  /** Notes each word of the name of a type or namespace, and gives the symbol of the last. */
  findPath(path: Path, wanted: Wanted, isGlobal = false): FbSymbol | undefined {
    const keys = path.map(({ name }) => name);
    const symbols = this.lookup.findParts(keys, wanted, this.place, isGlobal);
    symbols.forEach((symbol, index) =>
      this.note(path[index] as Token, symbol, symbol.declaration.kind === "macro" ? "reference" : "type"),
    );
    return symbols[path.length - 1];
  }

  /** Notes the names in a type as written, and resolves it. */
  resolve(type: DataType): ValueType | undefined {
    const { pointers, constant } = type;
    const consts = pointers.reduce((bits, pointer) => (bits << 1) | Number(pointer === "const ptr"), Number(constant));
    return withPointers(this.resolveBare(type), pointers.length, consts);
  }

  resolveSignature({ parameters, result, resultByRef }: Signature): Callable {
    const { dialect, options } = this.mode;
    const byDefault = dialect === "fb" ? undefined : !options.includes("byval");
    const formals = parameters
      .filter(({ type }) => type !== undefined)
      .map(({ type: written, rank, mode, defaultValue }) => {
        const type = this.resolve(written as DataType);
        const tree = defaultValue?.tree;
        return {
          type,
          rank,
          byRef: mode === undefined ? byDefault : mode === "byref",
          optional: defaultValue !== undefined,
          defaultCalls: tree === undefined ? [] : this.callsIn(() => this.valueOf(tree, this.settle(type))),
        };
      });
    const resultType = result && (this.resolve(result) ?? plain(new Unresolved(["?"], this.place.scope)));
    return new Callable(formals, formals.length < parameters.length, resultType, resultByRef);
  }

  private resolveBare(type: DataType): ValueType | undefined {
    if (type.kind === "procedure") return plain(this.resolveSignature(type.signature));
    if (type.kind === "typeof") {
      const { tree } = type.operand;
      return tree && this.withoutCalls(() => this.valueOf(tree).type);
    }
    if (type.size?.tree !== undefined) this.valueOf(type.size.tree);
    const { words, name } = type;
    if (words === undefined) {
      const sized = name.endsWith("Integer") ? WHOLE_OF_WIDTH[type.size?.text ?? ""] : undefined;
      return remembered(builtins, sized === undefined ? name : name.replace("Integer", sized), (key) =>
        plain(key.toLowerCase()),
      );
    }
    const isGlobal = name.startsWith(".");
    const symbol = name.endsWith(")") ? undefined : this.findPath(words, "type", isGlobal);
    const { scope } = this.place;
    const keys = name.endsWith(")") ? [name.toLowerCase()] : words.map((word) => word.name);
    return (symbol && this.lookup.typeNamedBy(symbol)) ?? plain(new Unresolved(keys, isGlobal ? scope.global : scope));
  }

  private notingOnly<T>(noting: Meanings["noting"], action: () => T): T {
    const before = this.noting;
    this.noting = noting;
    try {
      return action();
    } finally {
      this.noting = before;
    }
  }
}
