import { basename } from "node:path";
import { remembered } from "../../source/lists.js";
import { countLineBreaks } from "../../source/source.js";
import { libraryIn } from "../../program/library/library.js";
import type { FbSymbol } from "../../program/program.js";
import type { Module } from "../../parse/model.js";
import { forEachDeclaration } from "../../parse/walk.js";
import type { Settings } from "../../doxygen/settings.js";
import type { Declarations } from "../project/declarations.js";
import { partsOf, textOf, type Address } from "../formats/format.js";
import { shownName } from "../project/names.js";
import { signatureOf, valueOf, type Destination, type UnnamedSignature } from "./print.js";
import { isSymbol, type Referent, type Sources } from "../project/sources.js";
import { typesByMacro } from "./as-written.js";

/** A longer value stands in a block of its own, with the line breaks of the source. */
const LONGEST_INLINE_VALUE = 120;
/** A longer value would crowd a tooltip. */
const LONGEST_VALUE_IN_TOOLTIP = 60;

/** A symbol in plain text, as tooltips and the search show it. */
export interface Summary {
  readonly name: string;
  readonly declaration: string;
  /** Of a procedure, with the brackets. */
  readonly parameters: string | undefined;
  /** Where it is defined. */
  readonly module: Module;
  readonly line: number;
  readonly place: string;
}

/** The FreeBASIC form of each declaration. It needs no page, so all formats share it. */
export class Signatures {
  private readonly bare = new Map<FbSymbol, UnnamedSignature>();
  private readonly valued = new Map<FbSymbol, UnnamedSignature>();
  private readonly summaries = new Map<FbSymbol, Summary>();

  constructor(
    private readonly settings: Settings,
    private readonly sources: Sources,
    private readonly declarations: Declarations,
  ) {}

  /** `foreign` has the links, by word in lower case, to what only Doxygen knows: other projects and languages. */
  of(symbol: FbSymbol, withValue: boolean, foreign?: ReadonlyMap<string, Address | undefined>): UnnamedSignature {
    const known = foreign?.size ? undefined : withValue ? this.valued : this.bare;
    let signature = known?.get(symbol);
    if (signature === undefined) {
      const membersPerLine = symbol.declaration.kind === "enum" ? this.settings.number("ENUM_VALUES_PER_LINE") : 0;
      signature = signatureOf(symbol, {
        withValue,
        membersPerLine,
        keywordCase: this.sources.highlighting.keywordCase,
        definition: this.declarations.allDefinitionsOf(symbol)[0]?.declaration,
        shows: (member) => libraryIn(this.sources.program).shows(this.sources.program.symbolOf(member)),
        meanings: this.meaningsIn(symbol),
        destinationOf: this.linker(symbol, foreign),
      });
      known?.set(symbol, signature);
    }
    return signature;
  }

  /** Works out ahead of time what the pages will ask of a file's declarations. */
  prepare({ members }: Module): void {
    forEachDeclaration(members, (declaration) => this.summaryOf(this.sources.program.symbolOf(declaration)));
  }

  summaryOf(symbol: FbSymbol): Summary {
    return remembered(this.summaries, symbol, this.summarise);
  }

  private readonly summarise = (symbol: FbSymbol): Summary => {
    const { lead, head, parameters, tail } = this.of(symbol, showsValueInTooltip(symbol));
    const { module, declaration } = this.declarations.definitionsOf(symbol)[0] ?? symbol;
    return {
      name: symbol.declaration.kind === "procedure" ? shownName(symbol, Infinity) : symbol.primary.path.join("."),
      declaration: textOf(partsOf({ lead, head: [{ text: shownName(symbol, 0) }, ...head], parameters, tail })),
      parameters: symbol.declaration.kind === "procedure" ? `(${parameters.map(textOf).join("")})` : undefined,
      module,
      line: declaration.line,
      place: `${basename(module.source.path)}:${declaration.line}`,
    };
  };

  /** The types that macros stand for in a declaration, by the text that its author wrote: `Stack(Money)`. */
  private meaningsIn(symbol: FbSymbol): Map<string, FbSymbol> {
    const meanings = new Map<string, FbSymbol>();
    for (const { declaration } of new Set([symbol.primary, symbol])) {
      for (const { written, name } of typesByMacro(declaration)) {
        const type = this.sources.program.findType(name, declaration);
        if (type !== undefined) meanings.set(written, type);
      }
    }
    return meanings;
  }

  /** A word leads where it does in the source. */
  private linker(
    symbol: FbSymbol,
    foreign: ReadonlyMap<string, Address | undefined> | undefined,
  ): (path: string) => Destination | undefined {
    const { program } = this.sources;
    const { kind, made } = symbol.declaration;
    const referents = this.referentsIn(symbol);
    const lookUp = (path: string, wanted: "type" | "value"): FbSymbol | undefined =>
      program.lookup.findPath(path, wanted, program.entries.placeOfHeader(symbol));
    return (path) => {
      const key = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
      const target = foreign?.get(key);
      let referent = referents.get(key);
      // The words of what a macro makes do not stand in the file, and in `As Vec a, b` the type lies outside b.
      if (made !== undefined) referent ??= lookUp(path, "type") ?? lookUp(path, "value");
      else if (kind === "variable" && target === undefined) referent ??= lookUp(path, "type");
      else if (kind === "alias" && target === undefined) referent ??= this.announcedBy(symbol, path);
      return referent === undefined && target === undefined ? undefined : { referent, target };
    };
  }

  /** `Type Handle As Handle_` may name a type that only another file declares. It is meant if it has no namesake. */
  private announcedBy({ declaration }: FbSymbol, path: string): FbSymbol | undefined {
    if (declaration.kind !== "alias" || declaration.type.kind !== "named" || declaration.type.name !== path)
      return undefined;
    const types = this.declarations.scopesShownAs(path).filter((type) => type.declaration.kind === "structure");
    return types.length === 1 ? types[0] : undefined;
  }

  /** What the words in the written declarations of an entry mean, by their text in lower case. */
  private referentsIn(symbol: FbSymbol): Map<string, Referent> {
    const referents = new Map<string, Referent>();
    for (const { module, declaration } of new Set([symbol.primary, symbol])) {
      if (declaration.made !== undefined) continue;
      const inside = declaration.kind !== "enum" && "body" in declaration ? declaration.body : undefined;
      const header = { start: declaration.start, end: inside?.start ?? declaration.end };
      for (const { start, end, symbol: referent } of this.sources.linksIn(module, header))
        if (start !== declaration.nameAt)
          referents.set(module.source.text.slice(start, end).toLowerCase(), typeOfConstructor(referent) ?? referent);
    }
    return referents;
  }
}

/** In `As Vec = Vec(0)` both words lead to the Type. */
function typeOfConstructor(referent: Referent): FbSymbol | undefined {
  const declaration = isSymbol(referent) ? referent.declaration : undefined;
  const isConstructor = declaration?.kind === "procedure" && declaration.form === "constructor";
  return isConstructor && isSymbol(referent) ? referent.home.owner : undefined;
}

export function showsValueInTooltip({ declaration }: FbSymbol): boolean {
  const text = valueOf(declaration)?.text;
  const isConstant =
    declaration.kind === "variable"
      ? declaration.storage === "const"
      : !(declaration.kind === "macro" && declaration.form === "macro");
  return isConstant && text !== undefined && text.length <= LONGEST_VALUE_IN_TOOLTIP;
}

/** False also for a declaration without a value. */
export function valueFitsInLine({ declaration, module }: FbSymbol): boolean {
  const value = valueOf(declaration);
  if (value === undefined || (declaration.kind === "macro" && declaration.form === "macro")) return false;
  const isOneLine =
    declaration.made !== undefined || countLineBreaks(module.source.text.slice(value.start, value.end)) === 0;
  return value.text.length <= (isOneLine ? LONGEST_INLINE_VALUE : LONGEST_INLINE_VALUE / 2);
}
