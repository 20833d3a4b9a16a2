// A body in the pseudo-C is a list of statements that name what the real body uses: `::Show(); geo::Box::Area(); LIMIT;`.
// Doxygen draws its edges from them. It knows little of FreeBASIC's scopes, so each name is written qualified.
import type { Code, Member, Module, Procedure, Variable } from "../../parse/model.js";
import { type DoxygenNames, toDoxygenName } from "../../program/spelling/doxygen-names.js";
import { libraryIn } from "../../program/library/library.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { isField, keyOf, type Place } from "../../program/names/scope.js";
import { type Use, type UseListener, walkBody, walkModuleCode } from "../../program/questions/names-in-code.js";
import { isOperator } from "./unique-names.js";

/** One statement of a pseudo-C body. */
export interface Call {
  readonly line: number;
  readonly text: string;
  /** False for the mere use of a constant, variable or macro. */
  readonly runs: boolean;
}

/**
 * Names a global that a nearer name hides. A leading `::` does not lead out of a scope, but an unknown scope does:
 * up to Doxygen 1.9.4 when it qualifies the name, and from 1.9.7 on when the name stands inside it. The old versions
 * would link the second form to the nearer name. The quotation marks are placed so that only they take it for a string.
 */
function outOfScope(name: string): string {
  return `struct fb_global ";" { ::${name}(); } /*"*/; fb_global::${name}();`;
}

/** Turns the uses in a piece of code into the statements from which Doxygen draws its edges. */
class CallCollector implements UseListener {
  readonly skipsFields = true;
  private readonly calls: Call[] = [];
  private readonly statements = new Map<FbSymbol, string>();

  constructor(
    private readonly program: Program,
    private readonly names: DoxygenNames,
    private readonly place: Place,
    private readonly eachOnce = false,
  ) {}

  use({ line, symbol, role }: Use): void {
    const { declaration } = symbol;
    if (role === "type" || isField(declaration)) return;
    let text = this.statements.get(symbol);
    if (text === undefined) this.statements.set(symbol, (text = this.statementFor(symbol)));
    else if (this.eachOnce) return;
    if (text !== "") this.calls.push({ line, text, runs: declaration.kind === "procedure" });
  }

  /** A file that relies on the headers of its includer still gets its edges, if Doxygen knows the name. */
  unknownCall(name: string, line: number): void {
    const written = toDoxygenName(name);
    // When all files are known, one of that name belongs to another program. This may be a call into C or a library.
    if (!this.names.isTaken(this.program.globalScope, written))
      this.calls.push({ line, text: `${written}();`, runs: false });
  }

  /** In the order of their lines, and each once on a line. */
  sorted(): Call[] {
    const seen = new Map<string, number>();
    return this.calls
      .sort((a, b) => a.line - b.line)
      .filter(({ line, text }) => seen.get(text) !== line && seen.set(text, line));
  }

  /** Empty where Doxygen would link to something else. */
  private statementFor(symbol: FbSymbol): string {
    const { names } = this;
    const { declaration } = symbol;
    if (names.meansAnother(symbol) || !libraryIn(this.program).shows(symbol)) return "";
    if (isOperator(symbol) && !names.isMadeUp(symbol))
      return this.isOnlySign(symbol) ? `${names.pathOf(symbol)}();` : "";
    const runs = declaration.kind === "procedure";
    const { owner } = symbol.home;
    if (runs && owner !== undefined && !names.areUnique && this.hidesInherited(symbol, owner))
      return `{ ${names.pathOf(owner)} fb_object; fb_object.${names.nameOf(symbol)}(); }`;
    if (this.isHidden(symbol)) return outOfScope(names.nameOf(symbol));
    const brackets = runs || (declaration.kind === "macro" && declaration.parameters !== undefined);
    // Only after `::` does Doxygen 1.18 tell apart the Private procedures of two files.
    return `${runs && owner === undefined ? "::" : ""}${names.pathOf(symbol)}${brackets ? "();" : ";"}`;
  }

  /** Under its real name, Doxygen finds an operator only if it is a sign, and then takes the first with that sign. */
  private isOnlySign(operator: FbSymbol): boolean {
    const namesakes = this.program.entries.namesakesOf(operator);
    return !/\w/.test(operator.name) && namesakes.every(({ primary }) => primary === operator.primary);
  }

  /** For `Box::Draw()`, Doxygen prefers an inherited Draw without parameters to Box's own. Through an object it does not. */
  private hidesInherited({ declaration }: FbSymbol, owner: FbSymbol): boolean {
    const { lookup } = this.program;
    if (lookup.baseOf(owner) === undefined) return false;
    const key = keyOf(declaration);
    const takesNothing = (other: FbSymbol): boolean =>
      other.declaration.kind === "procedure" && other.declaration.signature.parameters.length === 0;
    if (!/^\w+$/.test(key) || owner.members?.get(key).some(takesNothing)) return false;
    for (let base = lookup.baseOf(owner); base !== undefined; base = lookup.baseOf(base))
      if (base.members?.get(key).some(takesNothing)) return true;
    return false;
  }

  /** Whether a global's name means something else to Doxygen here. */
  private isHidden(symbol: FbSymbol): boolean {
    if (symbol.home.parent !== undefined || this.names.isMadeUp(symbol)) return false;
    const key = keyOf(symbol.declaration);
    for (let { scope } = this.place; scope.parent !== undefined; scope = scope.parent) {
      for (let { owner } = scope; owner !== undefined; owner = this.program.lookup.baseOf(owner))
        if (owner.members?.get(key).some(({ name }) => name === symbol.name)) return true;
    }
    return false;
  }
}

export function callsInBody(program: Program, names: DoxygenNames, procedure: Procedure, eachOnce = false): Call[] {
  const place = program.entries.placeOfHeader(program.symbolOf(procedure));
  const collector = new CallCollector(program, names, place, eachOnce);
  walkBody(program, procedure, collector);
  return collector.sorted();
}

/** The calls of a file's module-level code, by the statement or variable that makes them. */
export function callsAtModuleLevel(
  program: Program,
  names: DoxygenNames,
  module: Module,
): Map<Code | Variable, Call[]> {
  const calls = new Map<Code | Variable, Call[]>();
  const visit = (members: readonly Member[], place: Place): void => {
    for (const member of members) {
      if (member.kind === "namespace")
        visit(member.members, { module, scope: program.symbolOf(member).members ?? place.scope });
      if (
        member.kind !== "code" &&
        (member.kind !== "variable" || member.storage === "const" || member.storage === "extern")
      )
        continue;
      const collector = new CallCollector(program, names, { module, scope: program.globalScope });
      walkModuleCode(program, place, member, collector);
      const found = collector.sorted();
      if (found.length > 0) calls.set(member, found);
    }
  };
  visit(module.members, { module, scope: program.scopeOf(module) });
  return calls;
}
