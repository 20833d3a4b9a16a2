import type { DoxygenNames } from "../../program/spelling/doxygen-names.js";
import { libraryIn } from "../../program/library/library.js";
import type { Scope } from "../../program/names/scope.js";
import type { Access, Code, Declaration, Enum, Member, Namespace, Structure } from "../../parse/model.js";
import { type Container, isDeclaration } from "../../parse/walk.js";
import { writeMacro } from "./macros.js";
import { ModuleCodeWriter } from "./module-code.js";
import type { Output } from "./output.js";
import { ProcedureWriter } from "./procedures.js";
import { typeName } from "./spelling.js";
import { writeAlias, writeEnumerator, writeVariable } from "./variables.js";

/** Writes the members of a file, and the blocks around them. */
export class MemberWriter {
  private readonly procedures: ProcedureWriter;
  private readonly moduleCode: ModuleCodeWriter;
  /** The current section of the enclosing struct, or undefined outside one. */
  private section: Access | undefined;
  private scope: Scope;
  private readonly names: DoxygenNames;

  constructor(private readonly out: Output) {
    this.scope = out.program.scopeOf(out.module);
    this.names = out.spelling.names;
    this.procedures = new ProcedureWriter(out);
    this.moduleCode = new ModuleCodeWriter(out);
  }

  /** A header that is included inside a Namespace is written inside it. The block opens after any leading directives. */
  writeFile(): void {
    const { out } = this;
    const { members } = out.module;
    const namespace = this.scope.owner;
    const first = members.find((member) => isDeclaration(member) && member.kind !== "macro" && out.shows(member));
    if (namespace === undefined || first === undefined) return this.write(members);
    this.write(members.slice(0, members.indexOf(first)));
    const { start, line } = out.docs.startOf(first as Declaration);
    out.comments.flush(start);
    const inside = (): void => this.write(members.slice(members.indexOf(first)));
    out.putBlock(line, `namespace ${this.names.pathOf(namespace)} `, inside, { end: Infinity, endLine: Infinity });
  }

  private write(members: readonly Member[]): void {
    members.forEach((member, index) => {
      if (isDeclaration(member) && !this.out.shows(member)) return;
      if (
        this.section !== undefined &&
        isDeclaration(member) &&
        member.kind !== "macro" &&
        member.access !== this.section
      ) {
        this.section = member.access;
        this.out.putBeforeDocs(member, `${member.access}:`);
      }
      if (member.kind === "code") this.moduleCode.writeCode(member, members[index + 1]?.start ?? Infinity);
      else this.writeMember(member);
    });
  }

  private writeMember(member: Exclude<Member, Code>): void {
    const { out } = this;
    switch (member.kind) {
      case "procedure":
        return this.procedures.write(member);
      case "variable":
        this.moduleCode.beforeVariable(member);
        return writeVariable(out, member, this.scope);
      case "enumerator":
        return writeEnumerator(out, member);
      case "alias":
        return writeAlias(out, member);
      case "macro":
        return writeMacro(out, member);
      case "structure":
        return this.writeStructure(member);
      case "enum":
        return this.writeEnum(member);
      case "namespace":
        return this.writeNamespace(member);
      // Every name is written qualified, so `Using` has no part. Includes go with the comments.
      case "using":
      case "include":
        return;
    }
  }

  /** `inner` holds the members: for `Namespace a.b`, it is b. */
  private writeBlock(
    block: Container,
    header: string,
    inner: Container,
    section: Access | undefined,
    closer: string,
  ): void {
    const { out, section: outer, scope } = this;
    out.begin(block, block.line);
    this.section = section;
    this.scope = out.program.symbolOf(inner).members ?? scope;
    out.putBlock(block.line, `${header} `, () => this.write(inner.members), block.body, closer);
    this.section = outer;
    this.scope = scope;
  }

  private writeStructure(structure: Structure): void {
    // The fields of an unnamed block belong to the type around it, and Doxygen would make up a name for the block.
    if (structure.name === "") return this.write(structure.members);
    const header = `${structure.form === "union" ? "union" : "struct"} ${this.names.nameOf(this.out.program.symbolOf(structure))}`;
    const base = this.baseOf(structure);
    this.writeBlock(structure, base === undefined ? header : `${header} : public ${base}`, structure, "public", "};");
  }

  private baseOf(structure: Structure): string | undefined {
    const { program } = this.out;
    const symbol = program.symbolOf(structure);
    let base = program.lookup.baseOf(symbol);
    while (base !== undefined && !libraryIn(program).shows(base)) base = program.lookup.baseOf(base);
    if (base !== undefined) return this.names.pathOf(base, base.name === symbol.name ? undefined : symbol.scope);
    const circular = program.lookup.namedBaseOf(symbol) !== undefined;
    if (structure.base?.kind !== "named" || circular) return undefined;
    // In a namespace, `Type Object Extends Object` means fbc's own. Doxygen would take it for a circle.
    const isNamesake = structure.base.name.toLowerCase() === structure.name.toLowerCase();
    return isNamesake ? "::Object" : typeName(program, this.names, structure.base, symbol);
  }

  private writeEnum(declaration: Enum): void {
    const named = declaration.name !== "";
    const header = named
      ? `enum ${declaration.explicit ? "class " : ""}${this.names.nameOf(this.out.program.symbolOf(declaration))}`
      : "enum";
    this.writeBlock(declaration, header, declaration, undefined, "};");
  }

  private writeNamespace(namespace: Namespace): void {
    // Doxygen hides the members of an unnamed namespace by default.
    if (namespace.name === "") return this.write(namespace.members);
    let innermost = namespace;
    for (
      let [inner] = namespace.members;
      inner?.kind === "namespace" && inner.start === namespace.start;
      [inner] = inner.members
    )
      innermost = inner;
    const { program } = this.out;
    const { scope } = program.symbolOf(namespace);
    if (scope.parent === undefined) this.procedures.announceHiddenGlobals(namespace);
    const name = this.names.pathOf(program.symbolOf(innermost), scope);
    this.writeBlock(namespace, `namespace ${name}`, innermost, undefined, "}");
  }
}
