// The fields of Doxygen's XML hold pseudo-C, which a tool that wants C++ cannot parse and a reader should not see. So
// `freebasic.json` lies beside the XML, with the declaration of each id. assets/sphinx reads it; see docs/sphinx.md.
import type { FbSymbol } from "../../program/program.js";
import type { Addresses } from "../addresses/addresses.js";
import type { Context } from "../context.js";
import { externBlockOf } from "../facts/linkage.js";
import { shownName } from "../project/names.js";
import type { LoosePart } from "./print.js";
import { valueFitsInLine } from "./signatures.js";

export const DECLARATION_LIST = "freebasic.json";

/** Text, or a link: its text and the id that it leads to. */
type JsonPart = string | readonly [string, string];

/** `addresses` is that of the XML, with all pages added. */
export function declarationList(addresses: Addresses, { signatures, facts }: Context): string {
  const piecesOf = (parts: readonly Pick<LoosePart, "text" | "referent">[]): JsonPart[] => {
    const pieces: JsonPart[] = [];
    for (const { text, referent } of parts) {
      const target = referent && addresses.of(referent);
      const last = pieces.at(-1);
      if (target !== undefined && target.external === undefined) pieces.push([text, target.id]);
      else if (typeof last === "string") pieces[pieces.length - 1] = last + text;
      else pieces.push(text);
    }
    return pieces;
  };
  const lineOf = ([id, symbol]: readonly [string, FbSymbol]): string => {
    const { lead, head, parameters, tail } = signatures.of(symbol, valueFitsInLine(symbol));
    const declaration = {
      before: piecesOf(lead),
      name: shownName(symbol, 0),
      qualifiedName: shownName(symbol, Infinity),
      after: piecesOf([...head, ...parameters.flat(), ...tail]),
    };
    const notes = facts.ofEntry(symbol, false).filter(({ kind }) => kind !== "repository");
    const more = {
      extern: externBlockOf(symbol),
      notes: notes.length === 0 ? undefined : notes.map(({ parts }) => piecesOf(parts)),
    };
    return `${JSON.stringify(id)}: ${JSON.stringify({ ...declaration, ...more })}`;
  };
  return `{\n${addresses.symbolsById().map(lineOf).sort().join(",\n")}\n}\n`;
}
