import { qualifierOf } from "../names/scope.js";
import type { Declaration } from "../../parse/model.js";

const SIGNS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "divide",
  "\\": "idivide",
  "^": "power",
  "&": "concat",
  "=": "equal",
  "<": "less",
  ">": "greater",
  "@": "address",
  "[": "index",
};

/** The name of a declaration in real C. A member's starts with that of its Type: its qualifier, or else `owner`. */
export function cNameOf(declaration: Declaration, owner = ""): string {
  const qualifier = qualifierOf(declaration) || owner;
  return qualifier === "" ? ownName(declaration) : `${qualifier.replaceAll(".", "_")}_${ownName(declaration)}`;
}

function ownName(declaration: Declaration): string {
  const form = declaration.kind === "procedure" ? declaration.form : undefined;
  if (form === "constructor" || form === "destructor") return form;
  if (form !== "operator") return declaration.name.replaceAll(".", "_");
  const words = declaration.name.toLowerCase().match(/\w+|[^\w\]]/g) ?? [];
  return ["operator", ...words.map((word) => SIGNS[word] ?? word)].join("_");
}
