import type { Declaration, Parameter, Signature } from "../parse/model.js";

/** That of a procedure, or of a variable or alias whose type is a procedure pointer. */
export function signatureOf(declaration: Declaration): Signature | undefined {
  if (declaration.kind === "procedure") return declaration.signature;
  const type = declaration.kind === "alias" || declaration.kind === "variable" ? declaration.type : undefined;
  return type?.kind === "procedure" ? type.signature : undefined;
}

export function parametersOf(declaration: Declaration): readonly Parameter[] {
  return signatureOf(declaration)?.parameters ?? [];
}

/** The names that docs call the parameters by, in order. One that has no name gives "", and a variadic one "...". */
export function parameterNamesOf(declaration: Declaration): string[] {
  if (declaration.kind === "macro")
    return (declaration.parameters ?? []).map((name) => name.replace(/(?<=\w)\s*\.\.\.$/, ""));
  return parametersOf(declaration).map(({ name, type }) => name ?? (type === undefined ? "..." : ""));
}
