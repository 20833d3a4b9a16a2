import type { Module } from "../../parse/model.js";
import type { FbSymbol, Program } from "../../program/program.js";
import { walkBody, walkModuleCode, type UseListener } from "../../program/questions/names-in-code.js";
import type { Declarations } from "./declarations.js";
import { isSymbol } from "./sources.js";

/** Tells of the names in all bodies of a procedure, or in the module-level code of a file. */
export function walkOwner(
  owner: FbSymbol | Module,
  program: Program,
  declarations: Declarations,
  listener: UseListener,
): void {
  if (isSymbol(owner)) {
    for (const { declaration } of declarations.definitionsOf(owner))
      if (declaration.kind === "procedure") walkBody(program, declaration, listener);
  } else {
    const place = { module: owner, scope: program.scopeOf(owner) };
    for (const member of owner.members)
      if (member.kind === "code" || member.kind === "variable") walkModuleCode(program, place, member, listener);
  }
}
