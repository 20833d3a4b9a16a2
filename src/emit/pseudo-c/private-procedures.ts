import { resolve } from "node:path";
import type { Member, Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import type { Renaming } from "../../program/spelling/doxygen-names.js";
import type { FbSymbol, Program } from "../../program/program.js";

/**
 * To fbc, Private means a module with all that it includes. To Doxygen, `static` means one file. These are the
 * procedures for which that makes a difference.
 */
export function privateProceduresIn(
  program: Program,
  modules: readonly Module[],
): Pick<Renaming, "exposed" | "definedPrivately"> {
  const shared = filesThatShareCode(program, modules);
  const [exposed, definedPrivately] = [new Set<FbSymbol>(), new Set<FbSymbol>()];
  for (const module of modules) {
    forEachDeclaration(module.members, (declaration) => {
      if (declaration.kind !== "procedure" || declaration.access !== "private" || declaration.qualifier !== "") return;
      const { primary, home } = program.symbolOf(declaration);
      if (home.owner?.declaration.kind === "structure") return;
      if (shared.has(module)) exposed.add(primary);
      if (primary.module === module || declaration.body === undefined) return;
      // Without docs of its own a file may have no page, and the entry must not leave one that has.
      if (hasFileDocs(module) || !hasFileDocs(primary.module)) definedPrivately.add(primary);
    });
  }
  return { exposed, definedPrivately };
}

/** The files that are included, and those that include a body, which may call what they define. */
function filesThatShareCode(program: Program, modules: readonly Module[]): Set<Module> {
  const byPath = new Map(modules.map((module) => [resolve(module.source.path), module]));
  const withBodies = new Set(modules.filter(hasBodies));
  const shared = new Set<Module>();
  for (const module of modules) {
    for (const include of module.includes) {
      const included = byPath.get(program.includedPath(module, include) ?? "");
      if (included === undefined) continue;
      shared.add(included);
      if (withBodies.has(included)) shared.add(module);
    }
  }
  return shared;
}

function hasFileDocs({ comments }: Module): boolean {
  return comments.some(({ role, text }) => role === "doc" && /[\\@]file\b/.test(text));
}

function hasBodies({ members }: { readonly members: readonly Member[] }): boolean {
  return members.some((member) =>
    member.kind === "namespace" ? hasBodies(member) : member.kind === "procedure" && member.body !== undefined,
  );
}
