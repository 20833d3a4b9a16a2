import { basename } from "node:path";
import { splitShownName } from "../../doxygen/shown-names.js";
import type { Declaration } from "../../parse/model.js";
import type { FbSymbol } from "../../program/program.js";
import { append } from "../../source/lists.js";
import type { Addresses } from "../addresses/addresses.js";
import type { CodeMaker } from "../code/code-maker.js";
import type { Context } from "../context.js";
import { externBlockOf } from "../facts/linkage.js";
import { pathOf } from "../project/declarations.js";
import type { ColouredCode, Appearance, Part, Signature, Address } from "../formats/format.js";
import type { Match } from "../addresses/by-text/matcher.js";
import { shownName } from "../project/names.js";
import { valueOf, type LoosePart } from "./print.js";
import { showsValueInTooltip, valueFitsInLine } from "./signatures.js";

/** Gives the entries of one page their FreeBASIC form. */
export class PageSignatures {
  /** The entries that only their file tells from another on the page. */
  private readonly twins: ReadonlySet<FbSymbol>;

  /** `shown` is the symbols of all entries on the page. */
  constructor(
    private readonly context: Context,
    private readonly addresses: Addresses,
    private readonly code: CodeMaker,
    shown: readonly FbSymbol[],
  ) {
    this.twins = twinsAmong(shown, context);
  }

  signatureFor(entry: Appearance, { symbol, name }: Match): Signature {
    const { place, hasValueBlock, isValueApart } = entry;
    const showsValue = valueOf(symbol.declaration) !== undefined && isValueShown(entry, symbol.declaration);
    const isInLine = isValueApart ? !hasValueBlock && !isMacroBlock(symbol.declaration) : valueFitsInLine(symbol);
    const withValue = place === "tooltip" ? showsValueInTooltip(symbol) : showsValue && isInLine;
    const { lead, head, parameters, tail, members } = this.context.signatures.of(
      symbol,
      withValue,
      this.foreignLinks(entry),
    );
    const text = shownName(symbol, this.depthOf(entry, name?.text ?? ""));
    const files = this.twins.has(symbol.primary) ? [basename(symbol.primary.module.source.path)] : [];
    const notes = place === "row" || place === "item" ? files.map((file) => ({ text: ` (${file})` })) : [];
    return {
      lead: this.linked(lead),
      head: text === "" ? this.linked(head) : [{ text, role: "name", target: name?.target }, ...this.linked(head)],
      parameters: parameters.map(this.linked),
      tail: [...this.linked(tail), ...notes],
      members: place === "row" ? members.map(this.linked) : [],
      labels: place === "heading" ? [...this.labelsOf(symbol), ...files] : [],
      value: place === "heading" && showsValue && !isInLine && !isValueApart ? this.valueBlock(symbol) : undefined,
    };
  }

  /** How many of the scopes around a name are shown with it. */
  private depthOf({ place }: Appearance, shown: string): number {
    if (place === "heading") return this.context.settings.flag("HIDE_SCOPE_NAMES") ? 0 : Infinity;
    return place === "row" || place === "item" ? splitShownName(shown).depth : 0;
  }

  private readonly linked = (parts: readonly LoosePart[]): Part[] =>
    parts.map((part) =>
      part.referent === undefined ? part : { text: part.text, target: this.addresses.of(part.referent) ?? part.target },
    );

  private valueBlock(symbol: FbSymbol): ColouredCode | undefined {
    const code = this.code.value(symbol);
    return code && code.lines.length <= this.context.settings.number("MAX_INITIALIZER_LINES") ? code : undefined;
  }

  private labelsOf(symbol: FbSymbol): string[] {
    const { primary } = symbol;
    const block = externBlockOf(symbol);
    const parents = this.context.declarations.parentsOf(primary);
    const { access } = primary.declaration;
    const isInUnnamedUnion = parents.some(
      (parent) => parent.kind === "structure" && parent.form === "union" && parent.name === "",
    );
    return [
      ...(access !== "public" && parents.at(-1)?.kind === "structure" ? [access] : []),
      ...(block === undefined ? [] : [block]),
      ...(isInUnnamedUnion ? ["in union"] : []),
    ];
  }

  /** Doxygen alone knows the symbols of other projects and languages. */
  private foreignLinks(entry: Appearance): Map<string, Address | undefined> | undefined {
    if (this.context.sources.standAlone) return undefined;
    const foreign = entry.links().filter(({ target }) => this.addresses.symbolAt(target?.id) === undefined);
    return new Map(foreign.map(({ text, target }) => [splitShownName(text).key, target]));
  }
}

/** PageDeclarations of one name in different files. Overloads do not count, because their parameters tell them apart. */
function twinsAmong(shown: readonly FbSymbol[], { signatures }: Context): Set<FbSymbol> {
  const primaries = [...new Set(shown.map(({ primary }) => primary))];
  const groups = new Map<string, FbSymbol[]>();
  for (const symbol of primaries) {
    const { kind, access } = symbol.declaration;
    const parameters = kind === "procedure" && access !== "private" ? signatures.summaryOf(symbol).parameters : "";
    append(groups, `${pathOf(symbol)} ${parameters}`, symbol);
  }
  return new Set([...groups.values()].filter((group) => new Set(group.map(({ module }) => module)).size > 1).flat());
}

function isMacroBlock(declaration: Declaration): boolean {
  return declaration.kind === "macro" && declaration.form === "macro";
}

/** Doxygen's settings and `\hideinitializer` decide this. */
function isValueShown(entry: Appearance, declaration: Declaration): boolean {
  if (entry.hasValueBlock) return true;
  if (entry.place === "item") return false;
  if (declaration.kind !== "macro") return entry.text().includes("=");
  return (declaration.parameters === undefined ? /#define\s+\S+\s+\S/ : /\)\s*\S/).test(entry.text());
}
