// The names in a file and what each means, as they were noted while it was read.
import { KEYWORDS } from "../../lex/keywords.js";
import { Lexer } from "../../lex/lexer.js";
import type { Code, Macro, Module, Procedure, Variable } from "../../parse/model.js";
import { append } from "../../source/lists.js";
import type { Program } from "../program.js";
import { type FbSymbol, isField, type Place } from "../names/scope.js";
import type { Use, UseListener } from "../names/use.js";

export type { Use, UseListener, UseRole } from "../names/use.js";

function meant(program: Program, module: Module, use: Use): Use {
  const symbol = program.entries.meantFrom(module, use.symbol);
  return symbol === use.symbol || use.role === "declaration" ? use : { ...use, symbol };
}

function walk(program: Program, module: Module, owner: Procedure | Code | Variable, listener: UseListener): void {
  for (const use of program.findingsOf(module).owners.get(owner) ?? []) {
    if (!("symbol" in use)) listener.unknownCall?.(use.name, use.line);
    else if (use.role !== "declaration" && !(listener.skipsFields && isField(use.symbol.declaration)))
      listener.use(meant(program, module, use));
  }
}

/** Tells of the names in the body of a procedure. */
export function walkBody(program: Program, procedure: Procedure, listener: UseListener): void {
  walk(program, program.symbolOf(procedure).module, procedure, listener);
}

/** Tells of the names in module-level statements, or in the declaration of a variable that is made when they run. */
export function walkModuleCode(program: Program, place: Place, member: Code | Variable, listener: UseListener): void {
  walk(program, place.module, member, listener);
}

/** A macro's body means nothing until it is used. Those of its names that can mean only one thing are linked anyway. */
function usesInMacro({ lookup }: Program, symbol: FbSymbol): Use[] {
  const { value, parameters = [], made } = symbol.declaration as Macro;
  if (made !== undefined || !/[a-z]/i.test(value.text)) return [];
  const skipped = new Set(parameters.map((name) => name.toLowerCase().replace("...", "")));
  const lexer = new Lexer(symbol.module.source.text, value);
  const uses: Use[] = [];
  let owner: FbSymbol | undefined;
  for (let before, token = lexer.next(); token.kind !== "end";) {
    const after = lexer.next();
    const { kind, name, start, end, line } = token;
    if (kind === "word") {
      const isMember = before?.key === "." || before?.key === "->";
      const isText = before?.key === "##" || before?.key === "#" || after.key === "##" || skipped.has(name);
      const scope = isMember && owner ? lookup.scopeOf(owner) : undefined;
      const found = scope
        ? lookup.findIn(scope, name, "value", symbol)
        : isMember || KEYWORDS.has(name)
          ? []
          : lookup.find(name, "value", { module: symbol.module, scope: symbol.scope, inProcedure: true });
      owner = !isText && found.every(({ primary }) => primary === found[0]?.primary) ? found[0] : undefined;
      const kindOfOwner = owner?.declaration.kind;
      const role =
        kindOfOwner === "procedure" ? "call" : owner?.members || kindOfOwner === "alias" ? "type" : "reference";
      if (owner !== undefined) uses.push({ start, end, line, symbol: owner, role });
    }
    [before, token] = [token, after];
  }
  return uses;
}

/** From where a constructor's call is noted to its arguments: `Money(`, `New geo.Box(` or `Type<Money>(`. */
const CONSTRUCTION = /(?<before>(?:new\s+|type\s*<\s*)?(?:\w+\.)*)\w+\s*>?\s*\(/iy;

/** In `Money("12")` the name of the Type stands for the constructor that is called. */
function withConstructors(uses: readonly Use[], { source }: Module): Use[] {
  const calls = new Map<number, Use[]>();
  for (const use of uses) {
    const { declaration } = use.symbol;
    if (use.role !== "implied" || declaration.kind !== "procedure" || declaration.form !== "constructor") continue;
    CONSTRUCTION.lastIndex = use.start;
    const before = CONSTRUCTION.exec(source.text)?.groups?.before;
    if (before !== undefined) append(calls, use.start + before.length, use);
  }
  const spelled = new Set<Use>();
  const named = uses.map((use): Use => {
    const type = use.role === "type" ? use.symbol.type?.base : undefined;
    // Others that are noted there convert the arguments.
    const call =
      type === undefined ? undefined : calls.get(use.start)?.find(({ symbol }) => symbol.home.owner === type);
    if (call === undefined) return use;
    spelled.add(call);
    return { ...use, symbol: call.symbol, role: "call" };
  });
  return named.filter((use) => !spelled.has(use));
}

/** Each name that is written in a file and resolves, in source order. No two spans overlap, except the empty ones of implied calls. */
export function usesIn(program: Program, module: Module): Use[] {
  const { uses, symbols } = program.findingsOf(module);
  const written = withConstructors(
    uses.flatMap((use) => ("symbol" in use && use.made !== true ? meant(program, module, use) : [])),
    module,
  );
  const inMacros = symbols.flatMap((symbol) =>
    symbol.declaration.kind === "macro" ? usesInMacro(program, symbol) : [],
  );
  let passed = 0;
  return [...written, ...inMacros]
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end, role }) => {
      // One `As type` may serve several variables, and a macro may use an argument twice.
      if (start < passed && role !== "implied") return false;
      passed = Math.max(passed, end);
      return true;
    });
}
