import { doxygenNameOf, doxygenPathOf, toDoxygenName } from "../../program/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { isField, keyOf, type Place } from "../../program/scope.js";
import { type Use, type UseListener, walkBody, walkModuleCode } from "../../program/uses.js";
import type { Code, Member, Module, Procedure, Variable } from "../../parse/model.js";

/** One statement of a pseudo-C body. */
export interface Call {
  readonly line: number;
  readonly text: string;
  /** False for the mere use of a constant, variable or macro. */
  readonly runs: boolean;
}

/** A leading `::` does not lead out of a scope, but Doxygen 1.9 looks among the globals once a scope turns out to be unknown. */
const GLOBAL_SCOPE = "fb_global::";

/** Turns the uses in a piece of code into the statements from which Doxygen draws its edges. */
class CallCollector implements UseListener {
  readonly skipsFields = true;
  private readonly calls: Call[] = [];
  private readonly statements = new Map<FbSymbol, string>();

  constructor(
    private readonly program: Program,
    private readonly place: Place,
    private readonly eachOnce = false,
  ) {}

  use({ line, symbol, role }: Use): void {
    const { declaration } = symbol;
    if (role === "type" || isField(declaration)) return;
    let text = this.statements.get(symbol);
    if (text === undefined) this.statements.set(symbol, (text = this.statementFor(symbol)));
    else if (this.eachOnce) return;
    this.calls.push({ line, text, runs: declaration.kind === "procedure" });
  }

  /** A file that relies on the headers of its includer still gets its edges, if Doxygen knows the name. */
  unknownCall(name: string, line: number): void {
    this.calls.push({ line, text: `${toDoxygenName(name)}();`, runs: false });
  }

  /** In the order of their lines, and each once on a line. */
  sorted(): Call[] {
    const seen = new Map<string, number>();
    return this.calls
      .sort((a, b) => a.line - b.line)
      .filter(({ line, text }) => seen.get(text) !== line && seen.set(text, line));
  }

  private statementFor(symbol: FbSymbol): string {
    const { declaration } = symbol;
    const runs = declaration.kind === "procedure";
    const { owner } = symbol.home;
    if (runs && owner !== undefined && this.hidesInherited(symbol, owner)) {
      return `{ ${doxygenPathOf(owner)} fb_object; fb_object.${doxygenNameOf(symbol)}(); }`;
    }
    const brackets = runs || (declaration.kind === "macro" && declaration.parameters !== undefined);
    // Only after `::` does Doxygen 1.18 tell apart the Private procedures of two files.
    const prefix = this.isHidden(symbol) ? GLOBAL_SCOPE : runs && owner === undefined ? "::" : "";
    return `${prefix}${doxygenPathOf(symbol)}${brackets ? "();" : ";"}`;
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
    if (this.place.scope.parent === undefined || symbol.home.parent !== undefined) return false;
    return this.program.lookup
      .find(keyOf(symbol.declaration), "value", this.place)
      .some(({ scope, name }) => scope.parent !== undefined && name === symbol.name);
  }
}

export function callsInBody(program: Program, procedure: Procedure, eachOnce = false): Call[] {
  const collector = new CallCollector(program, program.entries.placeOfHeader(program.symbolOf(procedure)), eachOnce);
  walkBody(program, procedure, collector);
  return collector.sorted();
}

/** The calls of a file's module-level code, by the statement or variable that makes them. */
export function callsAtModuleLevel(program: Program, module: Module): Map<Code | Variable, Call[]> {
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
      const collector = new CallCollector(program, { module, scope: program.globalScope });
      walkModuleCode(program, place, member, collector);
      const found = collector.sorted();
      if (found.length > 0) calls.set(member, found);
    }
  };
  visit(module.members, { module, scope: program.globalScope });
  return calls;
}
