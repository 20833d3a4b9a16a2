import { countLineBreaks } from "../source/source.js";
import type { FbSymbol } from "../symbols/project.js";
import type { Declaration, Expression } from "../syntax/model.js";
import { showsValueInTooltip, type Catalog } from "./catalog.js";
import { wholeLines, type CodeMaker } from "./code.js";
import type { Context } from "./context.js";
import { pathOf, type Match, type Subject } from "./declarations.js";
import type { Code, Entry, Signature, Target } from "./format.js";
import { shownName, splitShownName } from "./names.js";
import { signatureOf, valueOf, type UnnamedSignature } from "./signature.js";

/** A longer value stands in a block of its own, with the line breaks of the source. */
const LONGEST_INLINE_VALUE = 120;

/** Gives the entries of one page their FreeBASIC form. */
export class EntryMaker {
  private readonly taken = new Map<Entry["place"], Set<FbSymbol>>();
  /** Without the value, and with it. */
  private readonly signatures = [new Map<FbSymbol, UnnamedSignature>(), new Map<FbSymbol, UnnamedSignature>()];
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
    return known === undefined || (found !== undefined && pathOf(found.symbol) === pathOf(known)) ? found : { symbol: known, name };
  }

  /** In LaTeX, the one name in the row of an unnamed enum may be that of its member. */
  private isOnlyChoice(symbol: FbSymbol): boolean {
    return symbol.declaration.kind !== "enumerator" && !this.context.declarations.hasNamesake(symbol);
  }

  private match(entry: Entry): Match | undefined {
    const { declarations } = this.context;
    const taken = this.taken.get(entry.place) ?? new Set();
    const mayInherit = this.subject.kind === "scope" && entry.place !== "heading";
    const match = declarations.match(entry, this.subject, taken) ?? (mayInherit ? declarations.match(entry, { kind: "any" }) : undefined);
    if (match !== undefined) this.taken.set(entry.place, taken.add(match.symbol));
    return match;
  }

  signatureFor(entry: Entry, { symbol, name }: Match): Signature {
    const { place } = entry;
    const { declaration } = symbol;
    const depth = place === "heading" ? this.headingDepth : place === "row" ? splitShownName(name?.text ?? "").depth : 0;
    const value = valueOf(declaration);
    const showsValue = value !== undefined && isValueShown(entry, declaration);
    const isShort = value !== undefined && fitsInLine(declaration, value, symbol);
    const withValue = place === "tooltip" ? showsValueInTooltip(symbol) : showsValue && isShort;
    const { lead, head, parameters, tail, members } = this.unnamedSignature(entry, symbol, withValue);
    const text = shownName(symbol, depth);
    return {
      lead,
      head: text === "" ? head : [{ text, role: "name", target: name?.target }, ...head],
      parameters,
      tail,
      members: place === "row" ? members : [],
      labels: place === "heading" ? this.labelsOf(symbol) : [],
      value: place === "heading" && showsValue && !isShort ? this.valueBlock(symbol, value) : undefined,
    };
  }

  /** A declaration's row and its heading mostly share a page, and this work. */
  private unnamedSignature(entry: Entry, symbol: FbSymbol, withValue: boolean): UnnamedSignature {
    const { settings, keywordCase } = this.context;
    const known = this.signatures[Number(withValue)]?.get(symbol);
    if (known !== undefined) return known;
    const membersPerLine = symbol.declaration.kind === "enum" ? settings.number("ENUM_VALUES_PER_LINE") : 0;
    const signature = signatureOf(symbol, { withValue, membersPerLine, keywordCase, targetOf: this.linker(entry, symbol) });
    this.signatures[Number(withValue)]?.set(symbol, signature);
    return signature;
  }

  private valueBlock({ module, declaration }: FbSymbol, value: Expression): Code | undefined {
    const isMacro = declaration.kind === "macro" && declaration.form === "macro";
    const code = this.code.spans(module, [isMacro ? { ...wholeLines(module, value), end: value.end } : value]);
    return code.lines.length <= this.context.settings.number("MAX_INITIALIZER_LINES") ? code : undefined;
  }

  private labelsOf({ primary }: FbSymbol): string[] {
    const parents = this.context.declarations.parentsOf(primary);
    const { access } = primary.declaration;
    const isInUnnamedUnion = parents.some((parent) => parent.kind === "structure" && parent.form === "union" && parent.name === "");
    return [...(access !== "public" && parents.at(-1)?.kind === "structure" ? [access] : []), ...(isInUnnamedUnion ? ["in union"] : [])];
  }

  /** A word leads where it does in the source. */
  private linker(entry: Entry, symbol: FbSymbol): (path: string) => Target | undefined {
    const { sources } = this.context;
    const targets = new Map<string, Target | undefined>();
    // Doxygen alone knows the symbols of other projects and languages.
    for (const { text, target } of sources.standAlone ? [] : entry.links()) {
      if (this.catalog.symbolAt(target?.id) === undefined) targets.set(splitShownName(text).key, target);
    }
    for (const { module, declaration } of new Set([symbol.primary, symbol])) {
      const end = declaration.kind !== "enum" && "body" in declaration ? (declaration.body?.start ?? declaration.end) : declaration.end;
      for (const link of sources.linksIn(module, { start: declaration.start, end })) {
        const target = link.start === declaration.nameAt ? undefined : this.catalog.targetOf(link.target);
        if (target !== undefined) targets.set(module.source.text.slice(link.start, link.end).toLowerCase(), target);
      }
    }
    return (path) => {
      const target = targets.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
      // In `As Vec a, b`, the type lies outside the declaration of b.
      const type = target === undefined && symbol.declaration.kind === "variable" ? sources.project.findType(path, symbol.declaration) : undefined;
      return type === undefined ? target : this.catalog.targetOf(type);
    };
  }
}

/** Doxygen's settings and `\hideinitializer` decide this. */
function isValueShown(entry: Entry, declaration: Declaration): boolean {
  if (entry.hasValueBlock) return true;
  if (declaration.kind !== "macro") return entry.text().includes("=");
  return (declaration.parameters === undefined ? /#define\s+\S+\s+\S/ : /\)\s*\S/).test(entry.text());
}

function fitsInLine(declaration: Declaration, value: Expression, { module }: FbSymbol): boolean {
  if (declaration.kind === "macro" && declaration.form === "macro") return false;
  const isOneLine = countLineBreaks(module.source.text.slice(value.start, value.end)) === 0;
  return value.text.length <= (isOneLine ? LONGEST_INLINE_VALUE : LONGEST_INLINE_VALUE / 2);
}
