import type { Declaration } from "../../parse/model.js";
import type { FbSymbol } from "../../program/program.js";

const SPELLINGS: Readonly<Record<string, string>> = {
  c: "C",
  "c++": "C++",
  windows: "Windows",
  "windows-ms": "Windows-MS",
};

/** `Extern "C"` for an entry in such a block, where that changes how it is linked or called. */
export function externBlockOf(symbol: FbSymbol): string | undefined {
  const declaration = [symbol.primary.declaration, symbol.declaration].find((one) => linkageOf(one) !== undefined);
  const linkage = declaration && linkageOf(declaration);
  if (linkage === undefined) return undefined;
  // A procedure has the library in its signature.
  const library = declaration?.kind === "variable" ? declaration.library : undefined;
  const spelled = Object.hasOwn(SPELLINGS, linkage) ? SPELLINGS[linkage] : linkage;
  return `Extern "${spelled}"${library === undefined ? "" : ` Lib "${library}"`}`;
}

function linkageOf(declaration: Declaration): string | undefined {
  if (declaration.kind === "procedure") return declaration.linkage;
  if (declaration.kind !== "variable" && declaration.kind !== "alias") return undefined;
  const isLinked = declaration.kind === "variable" && !["field", "const"].includes(declaration.storage);
  return isLinked || declaration.type?.kind === "procedure" ? declaration.linkage : undefined;
}
