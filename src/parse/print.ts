import type { DataType, Dimension, Parameter, Signature } from "./model.js";

export function printType(type: DataType): string {
  const pointers = type.pointers.map((pointer) => (pointer === "ptr" ? " Ptr" : " Const Ptr")).join("");
  return (type.constant ? "Const " : "") + printBareType(type) + pointers;
}

function printBareType(type: DataType): string {
  if (type.kind === "typeof") return `TypeOf(${type.operand.text})`;
  if (type.kind === "procedure") {
    const { convention, result } = type.signature;
    return (
      (result === undefined ? "Sub" : "Function") +
      (convention === undefined ? "" : ` ${convention}`) +
      printSignature(type.signature)
    );
  }
  if (type.size === undefined) return type.name;
  return type.builtin && type.name.endsWith("Integer")
    ? `${type.name}<${type.size.text}>`
    : `${type.name} * ${type.size.text}`;
}

export function printParameter({ mode, name, rank, type, defaultValue }: Parameter): string {
  if (type === undefined) return "...";
  const brackets = rank === undefined ? "" : `(${Array<string>(rank).fill("Any").join(", ")})`;
  const words = [
    mode === undefined ? "" : mode === "byval" ? "ByVal" : "ByRef",
    (name ?? "") + brackets,
    "As",
    printType(type),
  ];
  return words.filter((word) => word !== "").join(" ") + (defaultValue === undefined ? "" : ` = ${defaultValue.text}`);
}

/** `(parameters) ByRef As result`, without the calling convention. */
export function printSignature({ parameters, result, resultByRef }: Signature): string {
  const returned = result === undefined ? "" : `${resultByRef ? " ByRef" : ""} As ${printType(result)}`;
  return `(${parameters.map(printParameter).join(", ")})${returned}`;
}

/** `0 To 9`, or the upper bound alone. */
export function printDimension({ lower, upper }: Dimension): string {
  return lower === undefined ? upper.text : `${lower.text} To ${upper.text}`;
}
