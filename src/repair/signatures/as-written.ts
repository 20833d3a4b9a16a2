// A page shows a declaration as its author wrote it, macros and all: `As Stack(Money) Ptr`, or `WINAPI`.
import type { DataType, Declaration, Signature } from "../../parse/model.js";

/** A type that prints as it is written. */
export function typeAsWritten(type: DataType): DataType {
  const { written } = type;
  if (written !== undefined)
    return { kind: "named", name: written, builtin: false, nameAt: -1, size: undefined, constant: false, pointers: [] };
  return type.kind === "procedure" ? { ...type, signature: signatureAsWritten(type.signature) } : type;
}

export function signatureAsWritten(signature: Signature): Signature {
  const { convention, writtenConvention, parameters, result, resultByRef } = signature;
  return {
    convention: writtenConvention ?? convention,
    parameters: parameters.map((parameter) => ({
      ...parameter,
      type: parameter.type && typeAsWritten(parameter.type),
    })),
    result: result && typeAsWritten(result),
    resultByRef,
  };
}

/** The named types that macros give a written declaration. `written` is without `Const` and `Ptr`. */
export function typesByMacro(declaration: Declaration): { written: string; name: string }[] {
  if (declaration.made !== undefined) return [];
  return typesIn(declaration).flatMap((type) => {
    if (type.kind !== "named" || type.builtin || type.written === undefined) return [];
    return { written: type.written.replace(/^const\s+|(?:\s+(?:const|ptr|pointer))+$/gi, ""), name: type.name };
  });
}

function typesIn(declaration: Declaration): DataType[] {
  if (declaration.kind === "procedure") return typesOfSignature(declaration.signature);
  if (declaration.kind === "structure") return withInnerTypes(declaration.base);
  return "type" in declaration ? withInnerTypes(declaration.type) : [];
}

function typesOfSignature({ parameters, result }: Signature): DataType[] {
  return [...parameters.map(({ type }) => type), result].flatMap(withInnerTypes);
}

function withInnerTypes(type: DataType | undefined): DataType[] {
  return type === undefined ? [] : [type, ...(type.kind === "procedure" ? typesOfSignature(type.signature) : [])];
}
