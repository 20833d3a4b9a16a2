import type { Declaration, Module } from "../../src/parse/model.js";
import { printDimension, printSignature, printType } from "../../src/parse/print.js";
import { forEachDeclaration } from "../../src/parse/walk.js";

function describe(declaration: Declaration, name: string): string {
  switch (declaration.kind) {
    case "procedure": {
      const { form, qualifier, signature } = declaration;
      return `${form} ${qualifier && `${qualifier}.`}${name}${signature.convention ? ` ${signature.convention}` : ""}${printSignature(signature)}`;
    }
    case "variable": {
      const { dimensions, type, value } = declaration;
      return (
        name +
        (dimensions ? `(${dimensions.map(printDimension).join(", ")})` : "") +
        (type ? ` As ${printType(type)}` : "") +
        (value ? ` = ${value.text}` : "")
      );
    }
    case "enumerator":
      return name + (declaration.value ? ` = ${declaration.value.text}` : "");
    case "alias":
      return `alias ${name} As ${printType(declaration.type)}`;
    case "macro":
      return `macro ${name}${declaration.parameters ? `(${declaration.parameters.join(", ")})` : ""}`;
    default:
      return `${declaration.kind === "structure" ? declaration.form : declaration.kind} ${name}`;
  }
}

/** One line for each declaration. */
export function outlineOf(module: Module): string[] {
  const lines: string[] = [];
  forEachDeclaration(module.members, (declaration, parents) =>
    lines.push(describe(declaration, [...parents, declaration].map(({ name }) => name).join("."))),
  );
  return lines;
}
