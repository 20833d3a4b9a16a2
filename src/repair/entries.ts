import type { FbSymbol } from "../program/program.js";
import type { Declaration, Expression } from "../parse/model.js";
import type { Catalog } from "./catalog.js";
import { wholeLines, type CodeMaker } from "./code.js";
import type { Context } from "./context.js";
import { pathOf, type Match, type Subject } from "./declarations.js";
import type { Code, Entry, Part, Signature, Target } from "./format.js";
import { shownName } from "./names.js";
import { splitShownName } from "../doxygen/shown-names.js";
import { valueOf, type LoosePart } from "./signature.js";
import { showsValueInTooltip, valueFitsInLine } from "./signatures.js";

/** Gives the entries of one page their FreeBASIC form. */
export class EntryMaker {
  private readonly taken = new Map<Entry["place"], Set<FbSymbol>>();
  private readonly headingDepth: number;

  constructor(
    private readonly context: Context,
    private readonly catalog: Catalog,
    private readonly code: CodeMaker,
    private readonly subject: Subject,
  ) {
    this.headingDepth = context.settings.flag("HIDE_SCOPE_NAMES") ? 0 : Infinity;
  }

  /** Undefined for a declaration in C. Ask once for each entry, in the order of the page. */
  identify(entry: Entry): Match | undefined {
    const only = entry.names.length === 1 ? entry.names[0] : undefined;
    const linked = this.catalog.symbolAt(only?.target?.id);
    const isSettled = entry.place === "tooltip" || (linked !== undefined && this.isOnlyChoice(linked));
    const found = isSettled ? undefined : this.match(entry);
    const name = found === undefined ? only : found.name;
    const known = this.catalog.symbolAt(name?.target?.id);
    // The id tells an inherited member from its namesake. The text tells apart the `#if` branches that share an id.
    return known === undefined || (found !== undefined && pathOf(found.symbol) === pathOf(known))
      ? found
      : { symbol: known, name };
  }

  /** In LaTeX, the one name in the row of an unnamed enum may be that of its member. */
  private isOnlyChoice(symbol: FbSymbol): boolean {
    return symbol.declaration.kind !== "enumerator" && !this.context.declarations.hasNamesake(symbol);
  }

  private match(entry: Entry): Match | undefined {
    const { declarations } = this.context;
    const taken = this.taken.get(entry.place) ?? new Set();
    const mayInherit = this.subject.kind === "scope" && entry.place !== "heading";
    const match =
      declarations.match(entry, this.subject, taken) ??
      (mayInherit ? declarations.match(entry, { kind: "any" }) : undefined);
    if (match !== undefined) this.taken.set(entry.place, taken.add(match.symbol));
    return match;
  }

  signatureFor(entry: Entry, { symbol, name }: Match): Signature {
    const { place } = entry;
    const { declaration } = symbol;
    const depth =
      place === "heading" ? this.headingDepth : place === "row" ? splitShownName(name?.text ?? "").depth : 0;
    const value = valueOf(declaration);
    const showsValue = value !== undefined && isValueShown(entry, declaration);
    const isShort = valueFitsInLine(symbol);
    const withValue = place === "tooltip" ? showsValueInTooltip(symbol) : showsValue && isShort;
    const { lead, head, parameters, tail, members } = this.context.signatures.of(
      symbol,
      withValue,
      this.foreignLinks(entry),
    );
    const text = shownName(symbol, depth);
    return {
      lead: this.linked(lead),
      head: text === "" ? this.linked(head) : [{ text, role: "name", target: name?.target }, ...this.linked(head)],
      parameters: parameters.map(this.linked),
      tail: this.linked(tail),
      members: place === "row" ? members.map(this.linked) : [],
      labels: place === "heading" ? this.labelsOf(symbol) : [],
      value: place === "heading" && showsValue && !isShort ? this.valueBlock(symbol, value) : undefined,
    };
  }

  private readonly linked = (parts: readonly LoosePart[]): Part[] =>
    parts.map((part) =>
      part.referent === undefined
        ? part
        : { text: part.text, target: this.catalog.targetOf(part.referent) ?? part.target },
    );

  private valueBlock({ module, declaration }: FbSymbol, value: Expression): Code | undefined {
    const isMacro = declaration.kind === "macro" && declaration.form === "macro";
    const code = this.code.spans(module, [isMacro ? { ...wholeLines(module, value), end: value.end } : value]);
    return code.listing.numbers.length <= this.context.settings.number("MAX_INITIALIZER_LINES") ? code : undefined;
  }

  private labelsOf({ primary }: FbSymbol): string[] {
    const parents = this.context.declarations.parentsOf(primary);
    const { access } = primary.declaration;
    const isInUnnamedUnion = parents.some(
      (parent) => parent.kind === "structure" && parent.form === "union" && parent.name === "",
    );
    return [
      ...(access !== "public" && parents.at(-1)?.kind === "structure" ? [access] : []),
      ...(isInUnnamedUnion ? ["in union"] : []),
    ];
  }

  /** Doxygen alone knows the symbols of other projects and languages. */
  private foreignLinks(entry: Entry): Map<string, Target | undefined> | undefined {
    if (this.context.sources.standAlone) return undefined;
    const foreign = entry.links().filter(({ target }) => this.catalog.symbolAt(target?.id) === undefined);
    return new Map(foreign.map(({ text, target }) => [splitShownName(text).key, target]));
  }
}

/** Doxygen's settings and `\hideinitializer` decide this. */
function isValueShown(entry: Entry, declaration: Declaration): boolean {
  if (entry.hasValueBlock) return true;
  if (declaration.kind !== "macro") return entry.text().includes("=");
  return (declaration.parameters === undefined ? /#define\s+\S+\s+\S/ : /\)\s*\S/).test(entry.text());
}
