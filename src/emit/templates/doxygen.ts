import type { Declaration } from "../../parse/model.js";
import type { Container } from "../../parse/walk.js";
import { pathOf, PLACEHOLDER, templateEmitter, type Undocumented } from "./skeletons.js";

const BRIEF = `\\brief ${PLACEHOLDER}`;

function commandFor(declaration: Declaration): string {
  if (declaration.kind === "structure") return declaration.form === "union" ? "union" : "struct";
  return {
    procedure: "fn",
    variable: "var",
    enumerator: "var",
    enum: "enum",
    alias: "typedef",
    namespace: "namespace",
    macro: "def",
  }[declaration.kind];
}

/** As Doxygen spells it. A destructor has the name of its Type, as a constructor does. */
function scopedName(declaration: Declaration, parents: readonly Container[]): string[] {
  const path = pathOf(declaration, parents);
  return declaration.kind === "procedure" && declaration.form === "destructor"
    ? path.with(-1, `~${declaration.name}`)
    : path;
}

function skeletons({ declaration, parents, parameters, hasResult, members, leadsLine }: Undocumented): string[] {
  const path = scopedName(declaration, parents);
  const lines = [
    ...(leadsLine ? [] : [`\\${commandFor(declaration)} ${path.join("::")}`]),
    BRIEF,
    ...parameters.map((name) => `\\param ${name.replace(/(?<=\w)\.\.\.$/, "")} ${PLACEHOLDER}`),
    ...(hasResult ? [`\\returns ${PLACEHOLDER}`] : []),
  ];
  const own = leadsLine || declaration.name !== "" ? [` ${lines.join("\n")}\n\n${PLACEHOLDER}`] : [];
  const listed = members.map(({ name }) => `\\var ${[...path, name].join("::")}\n${BRIEF}`);
  return listed.length === 0 ? own : [` ${listed.join("\n")}`, ...own];
}

export const doxygenTemplates = templateEmitter({
  fileHeader: () => ` \\file\n${BRIEF}\n\n${PLACEHOLDER}`,
  skeletons,
});
