import type { Macro, Member } from "../../parse/model.js";
import { isContainer, isDeclaration } from "../../parse/walk.js";
import { append } from "../../source/lists.js";
import { qualifierOf } from "../names/scope.js";
import type { FbSymbol, Program } from "../program.js";

/** For each macro, the entries that its uses declare. A Type stands for its members. */
export function productsOfMacros(program: Program): Map<Macro, FbSymbol[]> {
  const products = new Map<Macro, FbSymbol[]>();
  const visit = (members: readonly Member[]): void => {
    for (const declaration of members.filter(isDeclaration)) {
      const macro = declaration.name === "" ? undefined : declaration.made?.macro;
      if (macro !== undefined && qualifierOf(declaration) === "")
        append(products, macro, program.symbolOf(declaration).primary);
      else if (isContainer(declaration)) visit(declaration.members);
    }
  };
  for (const { members } of program.files) visit(members);
  return products;
}
