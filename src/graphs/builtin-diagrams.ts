// Without Graphviz, Doxygen paints the inheritance of a type itself, as a bitmap that has no source to correct.
// Where such a picture would show a name of the pseudo-C, a build asks for "Inherits geo.Shape" in words instead.
import type { Settings } from "../doxygen/settings.js";
import { forEachDeclaration } from "../parse/walk.js";
import { doxygenNameOf } from "../program/spelling/doxygen-names.js";
import type { FbSymbol } from "../program/program.js";
import type { DocumentedCode } from "./correct.js";

export function withoutWrongDiagrams(settings: Settings, code: DocumentedCode): Settings {
  const [hasDot, kind] = [settings.flag("HAVE_DOT"), settings.string("CLASS_GRAPH")];
  // Before 1.9.3 these diagrams have a setting of their own.
  if (settings.knows("CLASS_DIAGRAMS"))
    return !hasDot && hasDisguisedFamily(code) ? settings.with({ CLASS_DIAGRAMS: false }) : settings;
  const paints = /^builtin$/i.test(kind) || (!hasDot && /^(?:yes|graph)$/i.test(kind));
  return paints && hasDisguisedFamily(code) ? settings.with({ CLASS_GRAPH: "TEXT" }) : settings;
}

/** Whether a type that extends another, or is extended, has `::` in Doxygen's name for it, or a name that is made up. */
function hasDisguisedFamily({ program, modules }: DocumentedCode): boolean {
  const related = new Set<FbSymbol>();
  const firstByName = new Map<string, FbSymbol>();
  const sharedNames = new Set<string>();
  for (const module of modules) {
    forEachDeclaration(module.members, (declaration) => {
      if (declaration.kind !== "structure") return;
      const type = program.symbolOf(declaration).primary;
      const key = type.name.toLowerCase();
      if ((firstByName.get(key) ?? type) !== type) sharedNames.add(key);
      firstByName.set(key, type);
      if (declaration.base !== undefined) related.add(type).add(program.lookup.baseOf(type) ?? type);
    });
  }
  return [...related].some(
    (type) => type.path.length > 1 || doxygenNameOf(type) !== type.name || sharedNames.has(type.name.toLowerCase()),
  );
}
