import { append } from "../../source/lists.js";
import { toDoxygenName } from "../../program/spelling/doxygen-names.js";
import type { FbSymbol } from "../../program/program.js";
import { keyOf, qualifierOf } from "../../program/names/scope.js";
import type { Namespace, Procedure } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { type Call, callsInBody } from "./calls.js";
import type { Output } from "./output.js";
import { type HeaderQuotes, NO_QUOTES, UP_TO_THE_NAME, WHOLE_DECLARATION, WHOLE_DEFINITION } from "./header-quotes.js";
import { prototypeOf, qualifiedName } from "./prototype.js";
import { isOperator } from "./unique-names.js";

/** More versions of one procedure than this do not share their calls, which would take quadratic room. */
const MOST_VERSIONS = 8;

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
    const { names } = out.spelling;
    const symbol = out.program.symbolOf(procedure);
    if (procedure.body === undefined && names.isDefinedPrivately(symbol) && !this.hasLateComments(procedure))
      return this.passDocsOn(procedure, symbol);
    const namespace = this.namespaceToReopen(symbol);
    const type = this.typeToJoin(symbol);
    if (namespace !== undefined) out.putBeforeDocs(procedure, `namespace ${namespace} {`);
    out.begin(procedure, procedure.line);
    if (type !== undefined) out.comments.putBeforeCode(procedure.line, `/*! \\memberof ${type} */`);
    const isPlaced = namespace !== undefined || type !== undefined;
    this.writeNamed(
      procedure,
      symbol,
      isPlaced ? names.nameOf(symbol) : qualifiedName(out.program, names, symbol, symbol.scope),
    );
    if (namespace !== undefined) out.put(out.line, "}");
  }

  /** Whether a comment stands inside a declaration or after it on its line. It needs that declaration to stay. */
  private hasLateComments({ start, end }: Procedure): boolean {
    const lineEnd = this.out.module.source.text.indexOf("\n", end);
    return this.out.comments.within({ start, end: lineEnd < 0 ? Infinity : lineEnd }).length > 0;
  }

  /** Leaves a `Declare` out, and sends its docs to the definition. */
  private passDocsOn(procedure: Procedure, symbol: FbSymbol): void {
    const { out } = this;
    const { opening, parameters, closing } = prototypeOf(out.program, out.spelling, symbol, symbol.scope);
    const types = parameters.map((parameter) => parameter.replace(/ = .*/, ""));
    out.begin(procedure, procedure.line);
    out.comments.putBeforeCode(procedure.line, `/*! \\fn ${opening}${types.join(", ")}${closing} */`);
  }

  /** The Type of a method whose `Declare` is not at hand, such as one that a missing macro makes. Doxygen would drop it. */
  private typeToJoin(symbol: FbSymbol): string | undefined {
    const { names } = this.out.spelling;
    const { owner } = symbol.home;
    const isStray = qualifierOf(symbol.primary.declaration) !== "" && symbol.home !== symbol.scope;
    return isStray && names.areUnique && owner?.declaration.kind === "structure" ? names.pathOf(owner) : undefined;
  }

  /**
   * Doxygen drops `Sub geo.Move` with a warning unless geo declares it, so without a `Declare` it is written inside geo.
   * Where not even geo is known, the filter leaves the match to Doxygen, which may have seen it in another file.
   */
  private namespaceToReopen(symbol: FbSymbol): string | undefined {
    const { program, spelling } = this.out;
    const { owner } = symbol.home;
    const qualifier = qualifierOf(symbol.primary.declaration);
    if (qualifier === "") return undefined;
    if (!program.entries.knowsQualifier(symbol))
      return spelling.names.areUnique ? qualifier.split(".").map(toDoxygenName).join("::") : undefined;
    const isElsewhere = owner?.declaration.kind === "namespace" && symbol.home !== symbol.scope;
    return isElsewhere ? spelling.names.pathOf(owner, symbol.scope) : undefined;
  }

  private writeNamed(procedure: Procedure, symbol: FbSymbol, name: string): void {
    const { out } = this;
    const { body } = procedure;
    const lastLine = this.writeHeader(procedure, symbol, name);
    if (body === undefined) return;
    const others = this.callsOfOtherVersions(procedure, symbol).map((call) => ({ ...call, line: lastLine }));
    const calls = callsInBody(out.program, out.spelling.names, procedure, out.options.unseen);
    out.comments.inBody = true;
    out.putBlock(lastLine, "", () => out.putCalls(others.concat(calls), body.end), body);
    out.comments.inBody = false;
    out.lines.endProcedure();
  }

  /** Gives the line that the header ends on. */
  private writeHeader(procedure: Procedure, symbol: FbSymbol, name: string): number {
    const { out } = this;
    const { body, line, modifiers, signature } = procedure;
    const { head, cast, parameters, closing } = prototypeOf(
      out.program,
      out.spelling,
      symbol,
      undefined,
      out.docs.parameterNamesOf(procedure),
    );
    const headerEnd = body?.start ?? procedure.end;
    // Doxygen does not escape the title of a graph. After one that ends in a backslash, it adds no graph to any page.
    if (name.endsWith("\\")) out.comments.putBeforeCode(line, "/*! \\hidecallgraph \\hidecallergraph */");
    const lastDocs = out.docs.afterParameters(procedure);
    const hasComments = lastDocs !== "" || out.comments.within({ start: procedure.start, end: headerEnd }).length > 0;
    const quotes = this.quotesFor(symbol, hasComments || parameters.some((text) => text.includes("'")));
    const specifiers = this.specifiersOf(procedure, symbol);
    out.put(line, `${quotes.before}${specifiers}${head}${name}${cast}${quotes.afterName}${out.spelling.gap}(`);
    signature.parameters.forEach((parameter, index) => {
      const text = (parameters[index] as string) + (index < parameters.length - 1 ? "," : "");
      out.comments.flush(parameter.start);
      if (index === 0) out.join(parameter.line, text);
      else out.put(parameter.line, text);
    });
    if (lastDocs !== "") out.put(out.line, lastDocs);
    out.comments.flush(headerEnd);
    const lastLine = body?.line ?? out.lineAt(signature.parameters.at(-1) ?? procedure, headerEnd);
    const marks = (modifiers.includes("override") ? " override" : "") + (modifiers.includes("abstract") ? " = 0" : "");
    out.join(lastLine, body === undefined ? `${closing}${marks}${quotes.after};` : closing + quotes.after);
    return lastLine;
  }

  private quotesFor(symbol: FbSymbol, isBroken: boolean): HeaderQuotes {
    const { names } = this.out.spelling;
    // A quote would become a part of an operator's sign.
    if (!names.areUnique || (isOperator(symbol) && !names.isMadeUp(symbol))) return NO_QUOTES;
    if (isBroken) return UP_TO_THE_NAME;
    return (symbol.declaration as Procedure).body === undefined ? WHOLE_DECLARATION : WHOLE_DEFINITION;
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
        global.declaration.start > member.start &&
        out.shows(global.declaration);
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
