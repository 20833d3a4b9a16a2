import type { Module } from "../parse/model.js";
import { printType } from "../parse/print.js";
import { forEachDeclaration } from "../parse/walk.js";
import type { FbSymbol, Program } from "../program/program.js";
import { append } from "../source/lists.js";

export function isProcedure(symbol: FbSymbol | undefined): boolean {
  return symbol?.declaration.kind === "procedure";
}

/** `["Long", "Const Vec"]`. Undefined for anything but a procedure. */
export function parameterTypesOf(symbol: FbSymbol | undefined): string[] | undefined {
  if (symbol?.declaration.kind !== "procedure") return undefined;
  return symbol.declaration.signature.parameters.map(({ type }) => (type === undefined ? "..." : printType(type)));
}

/** A build makes up a name for each overload but one. This finds that one. */
export class Overloads {
  /** By their names in lower case. */
  private readonly procedures = new Map<string, FbSymbol[]>();

  constructor(
    private readonly program: Program,
    modules: readonly Module[],
  ) {
    for (const { members } of modules) {
      forEachDeclaration(members, (declaration) => {
        if (declaration.kind === "procedure")
          append(this.procedures, declaration.name.toLowerCase(), program.symbolOf(declaration).primary);
      });
    }
  }

  /** The overload of `renamed` that has kept the name: the first, unless an override has taken the name of its base. */
  keeperOfName(renamed: FbSymbol): FbSymbol | undefined {
    const { home, declaration } = renamed;
    const namesakes = new Set(
      this.procedures.get(declaration.name.toLowerCase())?.filter((other) => other.home === home),
    );
    namesakes.delete(renamed);
    const mayOverride = home.owner !== undefined && this.program.lookup.baseOf(home.owner) !== undefined;
    return mayOverride && namesakes.size > 1 ? undefined : [...namesakes][0];
  }
}
