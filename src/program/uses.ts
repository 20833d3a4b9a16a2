import type { Code, Member, Module, Procedure, Span, Variable } from "../parse/model.js";
import { isContainer, isDeclaration } from "../parse/walk.js";
import { Meanings } from "./meanings.js";
import type { Program } from "./program.js";
import { type FbSymbol, type Place, qualifierOf, type Scope } from "./scope.js";
import type { Use, UseListener } from "./use.js";
import { data, UNKNOWN } from "./value.js";
import { CodeWalker } from "./walk-code.js";
import { walkDeclaration } from "./walk-declaration.js";
import { walkExpression } from "./walk-expression.js";
import { notePath } from "./walk-type.js";

export type { Use, UseListener, UseRole } from "./use.js";

function meaningsAt(program: Program, place: Place, listener: UseListener, procedure?: FbSymbol): Meanings {
  return new Meanings(program.lookup, place, listener, walkExpression, procedure);
}

function recording(listener: UseListener, walked: Map<Procedure, readonly Use[]>, procedure: Procedure): UseListener {
  const uses: Use[] = [];
  walked.set(procedure, uses);
  return {
    use(use) {
      uses.push(use);
      listener.use(use);
    },
    unknownCall: (name, line) => listener.unknownCall?.(name, line),
  };
}

/** Notes the names in the body of a procedure. */
export function walkBody(program: Program, procedure: Procedure, listener: UseListener): void {
  const { body, signature } = procedure;
  if (body === undefined) return;
  const symbol = program.symbolOf(procedure);
  const place = { module: symbol.module, scope: symbol.home, inProcedure: true, before: body.start };
  const meanings = meaningsAt(
    program,
    place,
    program.walked === undefined ? listener : recording(listener, program.walked, procedure),
    symbol,
  );
  const values = signature.parameters.map(({ type, rank }) => data(type && meanings.resolve(type), rank !== undefined));
  signature.parameters.forEach(({ name }, index) => name && meanings.locals.declare(name, values[index] ?? UNKNOWN));
  new CodeWalker(meanings, body).walk();
}

/** Notes the names in module-level statements, or in the declaration of a variable that is made when they run. */
export function walkModuleCode(program: Program, place: Place, member: Code | Variable, listener: UseListener): void {
  if (member.kind === "code") new CodeWalker(meaningsAt(program, place, listener), member).walk();
  else walkDeclaration(meaningsAt(program, program.entries.placeOfHeader(program.symbolOf(member)), listener), member);
}

function walkMembers(program: Program, members: readonly Member[], place: Place, listener: UseListener): void {
  const outer = meaningsAt(program, place, listener);
  for (const member of members) {
    if (member.kind === "code") walkModuleCode(program, place, member, listener);
    else if (member.kind === "using") notePath(outer, member.namespace, member.start, member.line, "scope");
    if (!isDeclaration(member)) continue;
    const symbol = program.symbolOf(member);
    const { text } = place.module.source;
    const { nameAt, line } = member;
    // Inside its type, a constructor is named by its keyword.
    const byKeyword = member.kind === "procedure" && member.form.endsWith("structor") && member.qualifier === "";
    const { length } = byKeyword ? member.form : member.name;
    if (member.name !== "") outer.note({ start: nameAt, end: nameAt + length, line }, symbol, "declaration");
    const qualifier = qualifierOf(member);
    const qualifierAt = qualifier === "" ? -1 : text.lastIndexOf(qualifier, nameAt);
    if (qualifierAt >= member.start) notePath(outer, qualifier, qualifierAt, line, "scope");
    const inner =
      symbol.home === place.scope ? outer : meaningsAt(program, { module: place.module, scope: symbol.home }, listener);
    walkDeclaration(inner, member);
    const walked = member.kind === "procedure" ? program.walked?.get(member) : undefined;
    if (walked !== undefined) for (const use of walked) listener.use(use);
    else if (member.kind === "procedure") walkBody(program, member, listener);
    else if (member.kind === "macro")
      walkMacro(meaningsAt(program, place, listener), member.parameters ?? [], member.value);
    else if (isContainer(member))
      walkMembers(program, member.members, { module: place.module, scope: innerScope(symbol) }, listener);
  }
}

function innerScope(symbol: FbSymbol): Scope {
  const { declaration } = symbol;
  return declaration.kind === "enum" && !declaration.explicit ? symbol.scope : (symbol.members ?? symbol.scope);
}

function walkMacro(meanings: Meanings, parameters: readonly string[], value: Span): void {
  for (const name of parameters) meanings.locals.declare(name.replace("...", ""), UNKNOWN);
  new CodeWalker(meanings, value).walk();
}

/** Each name in a file that resolves, in source order. No two spans overlap, except the empty ones of implied calls. */
export function usesIn(program: Program, module: Module): Omit<Use, "line">[] {
  const uses: Use[] = [];
  walkMembers(program, module.members, { module, scope: program.scopeOf(module) }, { use: (use) => uses.push(use) });
  let passed = 0;
  return uses
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end, role }) => {
      // One `As type` may serve several variables, and `Constructor Box` names both the type and its constructor.
      if (start < passed && role !== "implied") return false;
      passed = Math.max(passed, end);
      return true;
    });
}
