import { parse } from "node:path";
import type { Declaration } from "../../parse/model.js";
import type { Container } from "../../parse/walk.js";
import { cNameOf } from "../../program/spelling/c-names.js";
import { PLACEHOLDER, templateEmitter, type Undocumented } from "./skeletons.js";

const TAIL = `\n\n${PLACEHOLDER}`;

/** A method has the name of its definition. */
function symbolOf(declaration: Declaration, parents: readonly Container[]): string {
  const owner = parents.at(-1);
  return cNameOf(declaration, declaration.kind === "procedure" && owner?.kind === "structure" ? owner.name : "");
}

function skeletons({ declaration, parents, parameters, hasResult, members }: Undocumented): string[] {
  // gtk-doc knows the symbols of C: no namespaces, and no blocks without a name.
  if (declaration.kind === "namespace" || declaration.name === "") return [];
  const names = [...parameters, ...members.map(({ name }) => name)];
  const listed = names.map((name) => `\n@${name.endsWith("...") ? "..." : name}: ${PLACEHOLDER}`).join("");
  const returns = hasResult ? `\n\nReturns: ${PLACEHOLDER}` : "";
  // gtk-doc reads nothing on the line that opens a comment.
  return [`\n${symbolOf(declaration, parents)}:${listed}${TAIL}${returns}`];
}

export const gtkDocTemplates = templateEmitter({
  fileHeader(path) {
    const { name, ext } = parse(path);
    const fields = ["title", "short_description", "see_also", "include"].map((field) => `\n@${field}: ${PLACEHOLDER}`);
    return `\nSECTION:${ext !== "" && /^[\w-]+$/.test(name) ? name : PLACEHOLDER}${fields.join("")}${TAIL}`;
  },
  skeletons,
});
