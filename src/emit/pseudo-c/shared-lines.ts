// Doxygen gives all the references on a line, and on those that follow, to one of the members that start on that line.
// One use of a macro may declare a whole type with its bodies, so such a line needs care:
// - `fb2c build` adds lines, so that each procedure has its own, and corrects the numbers in the output afterwards.
// - The filter must keep the lines. It makes Doxygen draw no edge there, which is better than a wrong one.
import type { Declaration, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import { append } from "../../source/lists.js";
import type { LineWriter } from "../line-writer.js";

/** Declares nothing. At its closing brace, Doxygen forgets which member the line belongs to. */
const NO_MEMBER = 'extern "C" {}';

export class SharedLines {
  /** The last line that a declaration is on, and whether that is a procedure. */
  private taken = { line: 0, byProcedure: false };
  /** Without added lines: what macros declare on each line, namespaces left out. */
  private readonly made = new Map<number, Declaration[]>();

  constructor(
    module: Module,
    private readonly writer: LineWriter,
  ) {
    if (writer.addsLines) return;
    forEachDeclaration(module.members, (declaration, parents) => {
      // A written Type holds no bodies.
      const inWrittenType = parents.some(({ kind, made }) => kind !== "namespace" && made === undefined);
      if (declaration.made !== undefined && declaration.kind !== "namespace" && !inWrittenType)
        append(this.made, declaration.line, declaration);
    });
  }

  /** Call it before a declaration is written on `line`. */
  makeRoom(declaration: Declaration, line: number): void {
    const { kind } = declaration;
    if (kind === "macro" && this.writer.addsLines && !this.writer.startsLine(line)) this.writer.addLine();
    else if (kind !== "namespace") this.take(line, kind === "procedure");
    if (this.opensCrowdedLine(declaration)) this.writer.put(line, NO_MEMBER);
  }

  /** Notes that a declaration starts or a body ends on `line`, and first adds a line if the two must not share one. */
  take(line: number, byProcedure: boolean): void {
    const { writer, taken } = this;
    const current = Math.max(line, writer.line);
    if (writer.addsLines && current === taken.line && (byProcedure || taken.byProcedure)) writer.addLine();
    this.taken = { line: current, byProcedure };
  }

  /** Call it after a procedure, whose calls may be on the current line. */
  endProcedure(): void {
    this.taken = { line: this.writer.line, byProcedure: true };
  }

  /** False for a `#define` that a macro makes among other things, where it cannot have a line to itself. */
  hasRoomFor(macro: Declaration): boolean {
    const others = macro.made === undefined ? [] : (this.made.get(macro.line) ?? []);
    return others.every(({ kind }) => kind === "macro");
  }

  private opensCrowdedLine(declaration: Declaration): boolean {
    const made = declaration.made && this.made.get(declaration.line);
    if (made === undefined || made.find(isMember) !== declaration) return false;
    return made.filter(isMember).length > 1 && made.some(({ kind }) => kind === "procedure");
  }
}

function isMember({ kind }: Declaration): boolean {
  return kind !== "macro";
}
