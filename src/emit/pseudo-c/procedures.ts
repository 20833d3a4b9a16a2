import { append } from "../../source/lists.js";
import type { FbSymbol } from "../../program/program.js";
import { keyOf } from "../../program/scope.js";
import type { Namespace, Procedure } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { type Call, callsInBody } from "./calls.js";
import type { Output } from "./output.js";
import { prototypeOf } from "./prototype.js";
import { isOperator } from "./unique-names.js";

/** More versions of one procedure than this do not share their calls, which would take quadratic room. */
const MOST_VERSIONS = 8;

/**
 * Doxygen 1.18 takes the name in a header for a call, so that each procedure would call itself. The pass that finds
 * calls skips what is in single quotes, and the one that reads declarations ignores them, unless they hold a short text.
 */
function unlinked(name: string): string {
  return `'     ${name}'`;
}

export class ProcedureWriter {
  /** The definitions of each procedure in this file: several when each `#if` branch has its own. */
  private readonly versions = new Map<FbSymbol, Procedure[]>();
  private readonly checkedNames = new Set<string>();

  constructor(private readonly out: Output) {
    forEachDeclaration(out.module.members, (declaration) => {
      if (declaration.kind !== "procedure" || declaration.body === undefined) return;
      const { primary } = out.program.symbolOf(declaration);
      append(this.versions, primary, declaration);
    });
  }

  write(procedure: Procedure): void {
    const { out } = this;
    const { body, line, modifiers } = procedure;
    const symbol = out.program.symbolOf(procedure);
    const { names } = out.spelling;
    const writeName = names.areUnique && (!isOperator(symbol) || names.isMadeUp(symbol)) ? unlinked : undefined;
    const { opening, parameters, closing } = prototypeOf(out.program, out.spelling, symbol, symbol.scope, writeName);
    out.begin(procedure, line);
    // Doxygen does not escape the title of a graph. After one that ends in a backslash, it adds no graph to any page.
    if (names.nameOf(symbol).endsWith("\\"))
      out.comments.putBeforeCode(line, "/*! \\hidecallgraph \\hidecallergraph */");
    out.put(line, this.specifiersOf(procedure, symbol) + opening);
    procedure.signature.parameters.forEach((parameter, index) => {
      const text = (parameters[index] as string) + (index < parameters.length - 1 ? "," : "");
      out.comments.flush(parameter.start);
      if (index === 0) out.join(parameter.line, text);
      else out.put(parameter.line, text);
    });
    const last = procedure.signature.parameters.at(-1);
    const lastDocs = out.docs.afterParameters(procedure);
    if (lastDocs !== "") out.put(out.line, lastDocs);
    const headerEnd = body?.start ?? procedure.end;
    out.comments.flush(headerEnd);
    const lastLine = body?.line ?? out.lineAt(last ?? procedure, headerEnd);
    if (body === undefined) {
      const pure = modifiers.includes("abstract") ? " = 0" : "";
      return out.join(lastLine, `${closing}${modifiers.includes("override") ? " override" : ""}${pure};`);
    }
    out.join(lastLine, closing);
    const others = this.callsOfOtherVersions(procedure, symbol).map((call) => ({ ...call, line: lastLine }));
    const calls = callsInBody(out.program, names, procedure, out.options.unseen);
    out.comments.inBody = true;
    out.putBlock(lastLine, "", () => out.putCalls(others.concat(calls), body.end), body);
    out.comments.inBody = false;
    out.lines.endProcedure();
  }

  /**
   * For a global name that is both declared and defined, Doxygen 1.9 links to the first procedure of that name that
   * it has read, even one in a namespace. So a global that this file defines later is announced before the namespace.
   */
  announceHiddenGlobals(namespace: Namespace): void {
    const { out } = this;
    const { program, module } = out;
    const { names } = out.spelling;
    const hidden = new Set<FbSymbol>();
    forEachDeclaration(namespace.members, (member) => {
      if (member.kind !== "procedure" || member.form === "operator" || this.checkedNames.has(member.name)) return;
      const symbol = program.symbolOf(member);
      if (symbol.home.owner?.declaration.kind !== "namespace") return;
      this.checkedNames.add(member.name);
      const global = program.globalScope.get(keyOf(member)).find((other) => other.module === module);
      const definedLater =
        global?.declaration.kind === "procedure" &&
        global.declaration.body !== undefined &&
        global.declaration.start > member.start;
      if (definedLater && global.primary.module !== module && names.nameOf(global) === names.nameOf(symbol))
        hidden.add(global);
    });
    for (const symbol of hidden) {
      const { opening, parameters, closing } = prototypeOf(program, out.spelling, symbol, undefined);
      out.putBeforeDocs(
        namespace,
        `${this.specifiersOf(symbol.declaration as Procedure, symbol)}${opening}${parameters.join(", ")}${closing};`,
      );
    }
  }

  private specifiersOf({ modifiers, access, qualifier }: Procedure, symbol: FbSymbol): string {
    if (qualifier !== "") return "";
    if (symbol.scope.owner?.declaration.kind === "structure") {
      return modifiers.includes("static")
        ? "static "
        : modifiers.includes("virtual") || modifiers.includes("abstract")
          ? "virtual "
          : "";
    }
    // A `Declare` does not say Private, but Doxygen joins it only with a definition that is as static as it is.
    const isPrivate = access === "private" || this.versions.get(symbol.primary)?.[0]?.access === "private";
    return isPrivate && !this.out.spelling.names.isExposed(symbol) ? "static " : "";
  }

  /** Doxygen keeps one body of a procedure, so each must make the calls of all. */
  private callsOfOtherVersions(procedure: Procedure, { primary }: FbSymbol): Call[] {
    const versions = this.versions.get(primary) ?? [];
    if (versions.length < 2 || versions.length > MOST_VERSIONS) return [];
    const calls = versions.flatMap((version) =>
      version === procedure ? [] : callsInBody(this.out.program, this.out.spelling.names, version),
    );
    return [...new Map(calls.map((call) => [call.text, call])).values()];
  }
}
